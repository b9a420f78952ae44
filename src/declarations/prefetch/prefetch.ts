// Asks for the types that a test file may need, before its tests run.
import type { Answers, DeclaredClass } from '../answers/answers';
import { DECLARATION, packageOf, TYPESCRIPT } from '../files';
import { loadedModules } from '../matching/modules';
import type { TypeId } from '../entries';
import { FollowUps } from './follow-ups';
import { quietly } from './quietly';
import { Forecast, type Need } from './forecast';

export interface Prefetched {
  readonly needs: readonly Need[];
  /** The types that the stubs and the mocks may return, and the classes that are imported from packages. */
  readonly results: readonly TypeId[];
}

/** @param testFiles The sources of a test file, and of the set-up files that make data. */
export function prefetch(answers: Answers, testFiles: readonly string[]): Prefetched {
  const forecast = new Forecast((file) => answers.storeOf(answers.projectOf(file)).project.options);
  const loaded = loadedModules().flatMap(({ script }) =>
    TYPESCRIPT.test(script) && !packageOf(script) ? script : [],
  );
  const needs = quietly(() => forecast.of(testFiles, loaded)) ?? [];
  const roots = needs.flatMap((need) => quietly(() => fetch(answers, need)) ?? []);
  // A class of another project takes a question of its own.
  quietly(() => answers.openForeignClasses());
  const imported = needs.flatMap(({ file, imported: names }) =>
    names.flatMap((name) => quietly(() => answers.ofName(file, name).roots as TypeId[]) ?? []),
  );
  return { needs, results: [...imported, ...new FollowUps(answers, needs).fetchFrom(roots)] };
}

/** Gives the ids of the types that the file declares, names in `typeOf`, or imports from a package. */
function fetch(answers: Answers, { file, text, classes: scanned, hasCalls, imported }: Need): TypeId[] {
  // A scan also finds the word in comments.
  const classes = scanned.filter(({ name, isExported }) => isExported || /^[A-Z]/.test(name));
  const own = (): DeclaredClass[] => answers.classes().filter((each) => each.file === file);
  const isKnown = (name: string): boolean => own().some((each) => each.name === name);
  const hasMadeClass = /\bexport const [A-Z]\w*[a-z]\w*\s*=\s*(?:\w+Type|[A-Z]\w+)\(/.test(text);
  const names = DECLARATION.test(file) ? classes.map(({ name }) => name) : imported;
  const isAsked =
    !DECLARATION.test(file) && (hasCalls || hasMadeClass || !classes.every(({ name }) => isKnown(name)));
  const asked = [
    ...(isAsked ? [answers.ofFile(file)] : []),
    ...names.map((name) => answers.ofName(file, name)),
  ];
  if (hasCalls || classes.some(({ isExported }) => !isExported)) answers.placesIn(file);
  return [...own().map(({ id }) => id), ...asked.flatMap(({ roots }) => roots.flatMap((id) => id ?? []))];
}
