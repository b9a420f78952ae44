// From a class to its declaration. Names are ambiguous, so it goes by the script that the class comes from.
import { basename, dirname } from 'node:path';
import { FixtureError } from '../../errors';
import type { Class } from '../../support/values';
import { nameOf } from '../../support/words';
import type { TypeEntry } from '../entries';
import { innermost, isBefore, type Position, type Span } from '../places';
import type { DeclaredClass, Answers } from '../answers/answers';
import {
  DECLARATION,
  declarationBeside,
  isInside,
  nearestWith,
  packageOf,
  textOf,
  TYPESCRIPT,
} from '../files';
import { type Location, locationOf } from './inspector';
import { declarationInLibrary, libraryExporters } from './libraries';
import { exportedClasses, type Exporter, loadedModules } from './modules';
import type { Scripts } from './scripts';
import { mappingOf, offsetIn, positionIn } from './source-maps';

/** What compilers leave in a script that was TypeScript. */
const COMPILED = /__decorate\b|_ts_decorate\b|"__esModule"|# sourceMappingURL=/;

/** What compilers call a class that has no name. */
const MADE_UP_NAME = /^(?:_[a-z]|_?(?:class|default)_?\d*|default)$/;

/** A compiler may turn `User` into `_User` or `User2`, to keep names apart. */
export function isNamed(declared: string, name: string): boolean {
  return name === declared || name.replace(/^_|\d$/g, '') === declared;
}

export class ClassFinder {
  constructor(
    private readonly answers: Answers,
    private readonly scripts: Scripts,
  ) {}

  /** Undefined for a built-in class, and for one that was written in JavaScript and has no declarations. */
  find(type: Class): DeclaredClass | undefined {
    if (Reflect.get(globalThis, type.name) === type && !/^class\b/.test(codeOf(type))) return undefined;
    for (const exporter of exportedClasses().filter((each) => each.type === type)) {
      const found = this.exportedBy(exporter);
      if (found) return found;
    }
    const definer = libraryExporters(type).find((script) => textOf(script)?.includes(codeOf(type)));
    if (definer) return this.inLibrary(definer, type);
    const location = this.locationByCode(type) ?? locationOf(type);
    if (!location) return undefined;
    return packageOf(location.script) ? this.inLibrary(location.script, type) : this.at(location, type);
  }

  private exportedBy({ script, key }: Exporter): DeclaredClass | undefined {
    const source = this.scripts.sourceOf(script);
    // A barrel, or a file that passes on what it imports, is not worth a question.
    const declares = new RegExp(String.raw`\bclass\b|\b(?:const|let|var)\s+${key.replace(/\W/g, '.')}\b`);
    // A package of the same workspace is known to its users by its declaration files.
    const beside = TYPESCRIPT.test(script) ? undefined : declarationBeside(script);
    const file = beside && this.isOfOtherPackage(script) && this.answers.isImported(beside) ? beside : source;
    if (file === undefined) return undefined;
    if (file === source) this.scripts.note(source, script);
    const known = (): DeclaredClass | undefined =>
      this.answers.classes().find((each) => each.file === file && each.exportPath?.join('.') === key);
    if (!known() && declares.test(textOf(file) ?? '')) this.answers.ofFile(file);
    return known();
  }

  private isOfOtherPackage(script: string): boolean {
    return nearestWith('package.json', dirname(script)) !== nearestWith('package.json', this.answers.home());
  }

  /** Spares the debugger, which is slow to start, where compiled output holds the code of the class just once. */
  private locationByCode(type: Class): Location | undefined {
    const namesakes = this.answers
      .storesAround()
      .flatMap((store) => store.survey().classes())
      .filter(({ name, file }) => name === type.name && !DECLARATION.test(file));
    const scripts = namesakes.map(({ file }) => this.scripts.scriptOf(file));
    if (scripts.some((script) => script === undefined || TYPESCRIPT.test(script))) return undefined;
    const found = [...new Set(scripts as string[])].flatMap((script) => {
      const code = textOf(script) ?? '';
      const offsets = new Set([code.indexOf(codeOf(type)), code.lastIndexOf(codeOf(type))]);
      return [...offsets]
        .filter((at) => at >= 0)
        .map((at) => ({ script, position: positionIn(code, at), code: () => code }));
    });
    // Another package of the workspace, which may not be described yet, could hold the same code.
    const home = found.length === 1 ? nearestWith('package.json', dirname(found[0].script)) : undefined;
    const isAlone =
      home &&
      loadedModules().every(({ script }) => isInside(home, script) || script.includes('node_modules'));
    return isAlone ? found[0] : undefined;
  }

  private at({ script, position, code }: Location, type: Class): DeclaredClass | undefined {
    const whole = this.scripts.sourceOf(script);
    const origin = (): { source: string; position: Position } | undefined =>
      mappingOf(script, code())?.originOf(position);
    const source = whole ?? origin()?.source;
    if (source === undefined) return this.withoutSource(script, code(), type);
    if (packageOf(source)) return undefined;
    this.scripts.note(source, script);
    const { entries } = this.answers.ofFile(source);
    const all = this.answers.placesIn(source).classes.flatMap((place) => {
      const entry = entries[place.id] as TypeEntry | undefined;
      return entry?.kind === 'class' ? [{ ...entry, ...place }] : [];
    });
    const named = namesakesOf(type, all);
    if (named.length === 1) return named[0];
    // A plain function can be called with `new` too.
    if (named.length === 0 && !/^class\b/.test(codeOf(type))) return undefined;

    const at = origin()?.position;
    // What a compiler adds to a class may be mapped to the code just after it.
    const mapped =
      at &&
      (innermost(named.length > 0 ? named : all, at) ?? named.findLast(({ start }) => !isBefore(at, start)));
    const found = mapped ?? byOrder(named, code(), position);
    if (found) return found;
    throw new FixtureError('NO_METADATA', `the declaration of ${nameOf(type)} was not found in ${source}.`, {
      fix: `If ${basename(script)} is older than its source, build again. Otherwise export the class, or compile with "sourceMap": true.`,
    });
  }

  private withoutSource(script: string, code: string, type: Class): DeclaredClass | undefined {
    if (declarationBeside(script)) return this.inLibrary(script, type);
    if (!COMPILED.test(code)) return undefined;
    throw new FixtureError(
      'NO_METADATA',
      `the TypeScript source of ${nameOf(type)}, which ${script} defines, was not found.`,
      {
        fix: 'Keep the sources where the tests run, and compile with "sourceMap": true. Or ship declarations beside the scripts, with "declaration": true.',
      },
    );
  }

  private inLibrary(script: string, type: Class): DeclaredClass | undefined {
    const found = declarationInLibrary(this.answers, script, type);
    if (found) this.scripts.note(found.file, script);
    return found;
  }
}

function codeOf(type: Class): string {
  return Function.prototype.toString.call(type);
}

function namesakesOf<D extends DeclaredClass & Span>(type: Class, all: readonly D[]): D[] {
  const tests: ((name: string) => boolean)[] = [
    (name) => name === type.name,
    (name) => isNamed(name, type.name),
    (name) => name === '' && MADE_UP_NAME.test(type.name),
  ];
  return tests.map((test) => all.filter(({ name }) => test(name))).find((found) => found.length > 0) ?? [];
}

/** Without a source map, classes of one name still come in the order of their source. */
function byOrder(
  named: readonly DeclaredClass[],
  code: string,
  position: Position,
): DeclaredClass | undefined {
  const declared = named.at(0)?.name.replace(/\W/g, '.');
  const name = String.raw`_?${declared}\d?\b`;
  const unnamed = String.raw`class(?= \{| extends )`;
  const start = declared
    ? `(?:class|function) ${name}|${name} = ${unnamed}`
    : String.raw`(?<![A-Z]\w* = )${unnamed}`;
  const starts = [...code.matchAll(new RegExp(String.raw`\b(?:${start})`, 'g'))];
  const offset = offsetIn(code, position);
  return starts.length === named.length
    ? named[starts.findLastIndex(({ index }) => index <= offset)]
    : undefined;
}
