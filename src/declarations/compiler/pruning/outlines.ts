// The outlines of the files that have been parsed, and the fingerprints of their parts.
import type { Disk } from '../../answers/inputs';
import { JAVASCRIPT, packageOf } from '../../files';
import { hashOf } from '../../hash';
import type { Compiler } from '../api';
import { methodCallsIn } from '../subjects';
import { ALL } from './mentions';
import { link, Outline, type Part, WHOLE_EXPORT } from './outline';
import { partsOfSubjects } from './subjects';

/** The key of a file's classes and calls of `typeOf`. */
export const SUBJECTS = 'subjects';
/** The key of all of a file's code. */
export const CODE = 'code';

const PASSES_ON = /\bexport\s*(?:type\s*)?[*=]/;

export class Outlines {
  private readonly outlines = new Map<string, Outline>();
  private readonly gathered = new Map<string, readonly Part[]>();

  constructor(
    private readonly compiler: Compiler,
    private readonly disk: Disk,
    private readonly allowsJs: boolean,
  ) {}

  of(file: string): Outline {
    if (!this.outlines.has(file))
      this.outlines.set(file, new Outline(this.compiler, this.compiler.parse(file)));
    return this.outlines.get(file) as Outline;
  }

  /** Whether the compiler would take types from the file that an import leads to. */
  canRead(file: string): boolean {
    return !JAVASCRIPT.test(file) || (this.allowsJs && !packageOf(file));
  }

  /** False where the text shows that a module has no such export. That spares the parsing of most files behind a barrel. */
  mayHave(file: string, key: string): boolean {
    if (!key.startsWith('export:') || this.outlines.has(file) || !/ts$/.test(file)) return true;
    const name = key.slice('export:'.length);
    const text = this.disk.textOf(file) ?? '';
    return (
      name === ALL ||
      name === 'default' ||
      (name !== WHOLE_EXPORT && text.includes(name)) ||
      PASSES_ON.test(text)
    );
  }

  partsAt(file: string, key: string): readonly Part[] {
    const outline = this.of(file);
    if (key !== SUBJECTS && key !== CODE) return outline.partsAt(key);
    const parts =
      this.gathered.get(key + file) ?? (key === CODE ? partsOfCode(outline) : partsOfSubjects(outline));
    this.gathered.set(key + file, parts);
    return parts;
  }

  /** A hash of all that a file has under some keys. */
  fingerprintOf(file: string, keys: readonly string[]): string {
    const present = keys.filter((key) => this.mayHave(file, key));
    const parts = [...new Set(present.flatMap((key) => this.partsAt(file, key)))];
    const texts = parts.sort((a, b) => a.at - b.at).map((part) => part.mentions().text());
    const stars = present.some((key) => key.startsWith('export:')) ? this.of(file).stars : [];
    const isScript = parts.length > 0 && !this.of(file).source.externalModuleIndicator;
    return hashOf(JSON.stringify([texts, stars, isScript]));
  }
}

function partsOfCode(outline: Outline): Part[] {
  const { enums, source } = outline;
  const code = (source.statements ?? []).filter(({ moduleSpecifier }) => !moduleSpecifier);
  // Answers go by the position of a call among all, those in decorators too.
  const names = methodCallsIn(enums, source).map(({ name }) => name.text);
  return [link(0, names.join(), [], []), ...code.map((statement) => outline.partOf(statement, true))];
}
