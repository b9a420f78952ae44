// Asks for the types that a test file may need, before its tests run.
import { FixtureError } from '../../errors';
import type { Answers } from '../answers/answers';
import { DECLARATION } from '../files';
import { Forecast, type Need } from './forecast';

/** @param testFiles The sources of a test file, and of the set-up files that make data. */
export function prefetch(answers: Answers, testFiles: readonly string[]): Need[] {
  const forecast = new Forecast((file) => answers.storeOf(answers.projectOf(file)).project.options);
  const needs = quietly(() => forecast.of(testFiles)) ?? [];
  for (const need of needs) quietly(() => fetch(answers, need));
  // A class of another project takes a question of its own.
  quietly(() => answers.openForeignClasses());
  return needs;
}

function fetch(answers: Answers, { file, text, classes, hasCalls, imported }: Need): void {
  const isKnown = (name: string): boolean =>
    answers.classes().some((each) => each.file === file && each.name === name);
  const hasMadeClass = /\bexport const [A-Z]\w*[a-z]\w*\s*=\s*(?:\w+Type|[A-Z]\w+)\(/.test(text);
  if (DECLARATION.test(file)) for (const { name } of classes) answers.ofName(file, name);
  else if (hasCalls || hasMadeClass || !classes.every(({ name }) => isKnown(name))) answers.ofFile(file);
  if (hasCalls || classes.some(({ isExported }) => !isExported)) answers.placesIn(file);
  for (const name of imported) answers.ofName(file, name);
}

/** What fails is reported where a test needs it. */
export function quietly<T>(work: () => T): T | undefined {
  try {
    return work();
  } catch (error) {
    if (error instanceof FixtureError) return undefined;
    throw error;
  }
}
