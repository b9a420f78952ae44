// Finds the declaration of a library's class. Its declaration files may lie beside its scripts, or anywhere else.
import { basename, dirname } from 'node:path';
import type { Class } from '../../support/values';
import type { DeclaredClass, Answers } from '../answers/answers';
import {
  declarationBeside,
  isInside,
  nearestWith,
  type Package,
  packageOf,
  textOf,
  withoutExtension,
} from '../files';
import { exportAt, isCommonJs, loadedModules } from './modules';
import { typesEntryOf } from './packages';

/** The scripts of installed packages that export a class under its name. */
export function libraryExporters(type: Class): string[] {
  const isExporter = (exports: unknown): boolean =>
    exports === type || exportAt(exports, [type.name]) === type;
  return loadedModules().flatMap(({ script, exports }) =>
    script.includes('node_modules') && isExporter(exports) ? [script] : [],
  );
}

/** @param script The one that defines the class. */
export function declarationInLibrary(
  answers: Answers,
  script: string,
  type: Class,
): DeclaredClass | undefined {
  const folder = nearestWith('package.json', dirname(script)) ?? dirname(script);
  const library = packageOf(script) ?? { name: '', folder };
  const name = type.name.replace(/\W/g, '.');
  const beside = declarationBeside(script);
  const isBeside =
    beside !== undefined && new RegExp(`\\b(class|const) ${name}\\b`).test(textOf(beside) ?? '');
  // A class that a function makes, such as a mapped type, has no declaration. That isn't worth a compilation.
  const isExported = !library.name || !isCommonJs(script) || libraryExporters(type).length > 0;

  const lookUp = (): DeclaredClass | undefined => {
    const named = answers.classes().filter((each) => isKnownAs(each, type.name) && belongsTo(each, library));
    const nextTo = named.find(({ file }) => withoutExtension(file) === withoutExtension(script));
    if (nextTo ?? isBeside) return nextTo;
    const alike = named.filter(
      ({ file }) => basename(withoutExtension(file)) === basename(withoutExtension(script)),
    );
    return [alike, isExported || !beside ? named : []].find((each) => each.length === 1)?.[0];
  };
  const known = lookUp();
  const needed = isBeside ? beside : isExported ? typesEntryOf(library) : undefined;
  if (known !== undefined || !needed) return known;
  answers.ofName(needed, type.name);
  // It may be declared under another name, or only be a part of what is exported.
  if (!lookUp()) answers.ofFile(needed);
  return lookUp();
}

function isKnownAs({ name, exportPath }: DeclaredClass, runningName: string): boolean {
  return name === runningName || exportPath?.at(-1) === runningName || `_${name}` === runningName;
}

function belongsTo({ file, module }: DeclaredClass, { name, folder }: Package): boolean {
  const home = packageOf(file);
  if (!home) return isInside(folder, file);
  return (
    home.folder === folder ||
    module === name ||
    (home.name === name && /@types[\\/][^\\/]+$/.test(home.folder))
  );
}
