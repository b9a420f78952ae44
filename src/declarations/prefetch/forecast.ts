// Tells, from the text of a test file and of what it imports, which types its tests may ask for. It only decides
// what is fetched early: a type that it misses is asked for when it is needed.
import { dirname, join } from 'node:path';
import { realpathSync } from '../builtins';
import { isFile, nearestWith, packageOf, pluggedHomeOf, textOf } from '../files';
import { candidatesFor, isRelative, packageNameOf } from '../project/import-paths';
import type { CompilerOptions } from '../project/project';
import { classesIn, type Import, importsIn, type ScannedClass, wordsIn } from '../project/scan';

export interface Need {
  readonly file: string;
  readonly text: string;
  readonly classes: readonly ScannedClass[];
  /** Whether it calls `typeOf`. */
  readonly hasCalls: boolean;
  readonly hasMocks: boolean;
  /** The names that it imports from packages, and that may be given to a fixture. */
  readonly imported: readonly string[];
}

/** A file of Nest's that is no data. Following its imports would lead to the whole application. */
const SERVICE = /@(?:Injectable|Controller|Module|Resolver|Catch|WebSocketGateway)\(/;
const SERVICE_CLASS = new RegExp(String.raw`${SERVICE.source}[^]*?\bclass\s+([A-Z][\w$]*)`, 'g');
/** Loads modules whose paths the text doesn't tell. */
const COMPUTED_IMPORT = /\bimport\.meta\.glob\b|\b(?:require|import)\(\s*(?![\s'"])/;
const TURNS_ON = /^(?:import\s*|require\()['"]class-fixture\/\w+['"]/gm;
const GIVEN =
  /\b(?:create\w*|construct|build|stream|freeze|register|customize|template|\w+Cases|explain|load|Fill|withFixture|toArbitrary|isolate|mock|mocker)\(\s*\[?([A-Z][\w$, ]*)/g;

const PROVIDED = /\bproviders\s*:\s*\[([^\]]*)/g;
const MOCKS = /(?<!\b(?:jest|vi))\.(?:isolate|mock|mocker)\s*[(<]/;

export class Forecast {
  private readonly needs = new Map<string, Need>();
  private readonly given = new Set<string>();

  constructor(private readonly optionsFor: (file: string) => CompilerOptions) {}

  /**
   * Nearest first. None where nothing on the way has to do with fixtures.
   * @param loaded The user's sources that have run so far.
   */
  of(testFiles: readonly string[], loaded: readonly string[]): Need[] {
    for (const file of testFiles) this.visit(file, textOf(file) ?? '');
    if ([...this.needs.values()].some(({ text }) => /fixture/i.test(text) && COMPUTED_IMPORT.test(text))) {
      for (const file of loaded) {
        const text = textOf(file) ?? '';
        if (!SERVICE.test(text) && classesIn(text).length > 0) this.visit(file, text);
      }
    }
    // A map's iterator takes in what is added on the way.
    for (const { file, text } of this.needs.values())
      for (const each of valueImportsIn(text)) this.follow(each, file);
    const needs = [...this.needs.values()];
    const makesData = needs.some(({ file, text }) => {
      // A set-up file that only turns the types on says nothing of this spec.
      const code = file === testFiles[0] ? text : text.replace(TURNS_ON, '');
      return code.includes('class-fixture') || (testFiles.includes(file) && /\bfixture\b/i.test(code));
    });
    return makesData ? needs : [];
  }

  private visit(file: string, text: string): void {
    if (this.needs.has(file)) return;
    const isTestCode = /fixture/i.test(text);
    if (isTestCode)
      for (const [, names] of text.matchAll(GIVEN)) for (const name of wordsIn(names)) this.given.add(name);
    const hasMocks = isTestCode && MOCKS.test(text);
    if (hasMocks)
      for (const [, names] of text.matchAll(PROVIDED))
        for (const name of wordsIn(names)) this.given.add(name);
    const imported = valueImportsIn(text).flatMap(({ specifier, clause, isExport }) => {
      const names = isExport ? [] : localNamesIn(clause).filter((name) => /^[A-Z]/.test(name));
      if (
        names.length === 0 ||
        isRelative(specifier) ||
        specifier.startsWith('class-fixture') ||
        this.targetOf(specifier, file)
      )
        return [];
      return isInWorkspace(specifier, file)
        ? names
        : names.filter((name) => isTestCode && this.given.has(name));
    });
    this.needs.set(file, {
      file,
      text,
      classes: classesIn(text),
      hasCalls: /\btypeOf\s*<|\btypeOf\s+as\b/.test(text),
      hasMocks,
      imported,
    });
  }

  /** @param wanted The names that an importer takes from a barrel. */
  private follow(
    { specifier, clause }: Import,
    importer: string,
    wanted?: readonly string[],
    seen = new Set<string>(),
  ): void {
    const file = this.targetOf(specifier, importer);
    if (!file || this.needs.has(file) || seen.has(file)) return;
    seen.add(file);
    const text = textOf(file) ?? '';
    const names = wanted ?? (/^\{[^]*\}$/.test(clause) ? wordsIn(clause) : undefined);
    const imports = valueImportsIn(text);
    const isBarrel =
      imports.length > 0 && imports.every(({ isExport }) => isExport) && classesIn(text).length === 0;
    if (isBarrel && names) {
      for (const each of imports)
        if (each.clause.startsWith('*') || wordsIn(each.clause).some((name) => names.includes(name)))
          this.follow(each, file, each.clause === '*' ? names : undefined, seen);
    } else if (!wanted || wordsIn(text).some((word) => wanted.includes(word))) {
      if (!SERVICE.test(text) || this.hasWantedClass(text, names)) this.visit(file, text);
    }
  }

  /** Whether a service's file has a class that is given to a fixture, or an imported one that is no service. */
  private hasWantedClass(text: string, imported: readonly string[] = []): boolean {
    const services = [...text.matchAll(SERVICE_CLASS)].map(([, name]) => name);
    return classesIn(text).some(
      ({ name }) => this.given.has(name) || (imported.includes(name) && !services.includes(name)),
    );
  }

  private targetOf(specifier: string, importer: string): string | undefined {
    return candidatesFor(specifier, importer, this.optionsFor(importer)).find(isFile);
  }
}

function valueImportsIn(text: string): Import[] {
  const required = [...text.matchAll(/\brequire\(['"](\.[^'"]+)/g)].map(([, specifier]) => ({
    specifier,
    clause: '',
    isExport: false,
  }));
  return [...importsIn(text).filter(({ clause }) => !/^type\b/.test(clause)), ...required];
}

function localNamesIn(clause: string): string[] {
  return wordsIn(clause.replace(/\btype\s+[^,}]+|[\w$*]+\s+as\b/g, ''));
}

function isInWorkspace(specifier: string, importer: string): boolean {
  const plugged = process.versions.pnp && pluggedHomeOf(packageNameOf(specifier), importer);
  if (plugged) return !packageOf(join(plugged, 'index'));
  const path = join('node_modules', packageNameOf(specifier));
  const home = nearestWith(path, dirname(importer));
  return home !== undefined && !packageOf(join(realpathSync(join(home, path)), 'index'));
}
