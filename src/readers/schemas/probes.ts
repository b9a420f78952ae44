// Runs a refinement by itself, to learn what it reads and what it asks for. zod keeps most of them in closures.
import { type Bag, isThenable } from '../../support/values';
import { escaped } from './checks';
import type { Refinement, Rule } from './part';
import { isDropped, type Issue } from './verdict';

const asynchronous = new WeakSet<Refinement['run']>();

/** None where it throws, as it may on a value that it isn't meant for, and none where it has to be waited for. */
export function issuesOf({ run }: Refinement, value: unknown): readonly Issue[] {
  if (asynchronous.has(run)) return [];
  try {
    const result = run(value);
    if (isDropped(result)) asynchronous.add(run);
    return isThenable(result) ? [] : result;
  } catch {
    return [];
  }
}

const SAMPLES = ['x', '', -1.5, [], {}];

/** The messages that it gives for values of no use. They often name what it wants. */
export function messagesOf({ judges, refinements }: Rule): string {
  const issues = SAMPLES.flatMap((sample) => [
    ...refinements.flatMap((each) => issuesOf(each, sample)),
    ...judges.flatMap((judge) => judge.now(sample)?.issues ?? []).filter(({ code }) => code === 'custom'),
  ]);
  return [...new Set(issues.map(({ message }) => message))].join('\n');
}

/** The fields that the refinements look at in one object; all of them where that can't be seen. */
export function namesReadBy(
  refinements: readonly Refinement[],
  object: Bag,
  names: readonly string[],
): readonly string[] {
  const read = new Set<unknown>();
  const watched = new Proxy(object, {
    get: (target, key) => (read.add(key), Reflect.get(target, key)),
    has: (target, key) => (read.add(key), Reflect.has(target, key)),
  });
  for (const each of refinements) issuesOf(each, watched);
  const found = names.filter((name) => read.has(name));
  return found.length > 0 ? found : names;
}

const QUESTIONS: Readonly<Record<string, (source: string) => string>> = {
  startsWith: (source) => `^(?=${source})`,
  endsWith: (source) => `^(?=.*${source}$)`,
  includes: (source) => `^(?=.*${source})`,
};

/** Patterns for what the refinements ask of a string, such as `startsWith('sk_')`: all of it, and then each piece. */
export function askedOfText(refinements: readonly Refinement[]): RegExp[] {
  const asked = new Set<string>();
  const spy = Object('text') as Bag;
  for (const [method, patternFor] of Object.entries(QUESTIONS))
    spy[method] = (piece: unknown): boolean => Boolean(asked.add(patternFor(escaped(String(piece)))));
  for (const method of ['trim', 'toLowerCase', 'toUpperCase', 'normalize', 'replace', 'replaceAll'])
    spy[method] = (): unknown => spy;
  for (const each of refinements) issuesOf(each, spy);
  const sources = asked.size > 1 ? [[...asked].join(''), ...asked] : [...asked];
  return sources.map((source) => new RegExp(`${source}.{8}`));
}
