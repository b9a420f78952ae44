// Which files of a whole program declare a name globally, or add to a module's. No import leads to those, so a
// program of a few files would lose them without an error.
import { packageOf } from '../files';
import { hashOf } from '../hash';
import type { Inputs } from './inputs';
import type { Survey } from './survey';

/** What a project's imports lead to outside its own files, directly or not. Finding that takes the compiler. */
export interface Imported {
  /** A hash of the options and the imports that it was made from. */
  readonly source: string;
  readonly inputs: Inputs;
  /** The user's files among them, such as those of another package of the workspace, with a hash of each scan. */
  readonly files: Record<string, string>;
  /** By file. Here and below, names are joined by spaces, which is quicker to read back than lists are. */
  readonly ambientNames: Record<string, string>;
  /** What the language's own declaration files declare. */
  readonly languageNames: string;
  /** The same for the platform's, such as the DOM's, and what `lib` calls those. */
  readonly platformNames: string;
  readonly platformLibs: readonly string[];
}

/** The one built-in type that no code gets to without showing it, and that many packages add to. */
export const IMPORT_META = 'ImportMeta';

export class Globals {
  readonly version: string;
  private readonly ambient: (readonly [file: string, names: string])[];
  private index: { files: Map<string, string[]>; platform: Set<string> } | undefined;

  constructor(
    survey: Survey,
    readonly imported: Imported,
  ) {
    const own = survey.ambientNames().map(([file, names]) => [file, names.join(' ')] as const);
    this.ambient = [...own, ...Object.entries(imported.ambientNames)];
    this.version = hashOf(JSON.stringify([this.ambient, imported.platformLibs]));
  }

  filesDeclaring(name: string): readonly string[] {
    return this.indexed().files.get(name) ?? [];
  }

  isOfPlatform(name: string): boolean {
    return this.indexed().platform.has(name);
  }

  /**
   * The built-in types that some file adds to. Any code may lead to those without naming them. What Node's types add
   * to the language's makes no difference to a value, and would bring all of them along.
   */
  extendedBuiltIns(of: 'language' | 'platform'): string[] {
    const names = of === 'language' ? this.imported.languageNames : this.imported.platformNames;
    const counts = (file: string): boolean => of === 'platform' || packageOf(file)?.name !== 'node';
    return names.split(' ').filter((name) => name !== IMPORT_META && this.filesDeclaring(name).some(counts));
  }

  /** A hash of all that looking these names up would give. */
  findingsFor(names: readonly string[]): string {
    const all = [...names, ...this.extendedBuiltIns('language'), ...this.extendedBuiltIns('platform')];
    return hashOf(JSON.stringify([all.map((name) => this.filesDeclaring(name)), this.imported.platformLibs]));
  }

  private indexed(): NonNullable<Globals['index']> {
    if (this.index) return this.index;
    const files = new Map<string, string[]>();
    for (const [file, names] of this.ambient)
      for (const name of names.split(' ')) files.set(name, [...(files.get(name) ?? []), file]);
    return (this.index = { files, platform: new Set(this.imported.platformNames.split(' ')) });
  }
}
