import { FixtureError } from '../../errors';
import type { Key } from '../../random/key';
import { DAY } from '../../support/time';
import { isDate } from '../../support/values';
import { descend, type Edit, EVERY, isIndex, keysOf, winnerIn } from '../../overrides/edits';
import { ABSENT, type Run } from '../run';
import type { CollectionShape } from '../../plan/shape';
import { suspending } from '../sources/suspension';

interface Request {
  readonly size: number;
  /** The position of the collection's stream. */
  readonly start: Key;
  readonly elementAt: (index: number) => unknown;
  readonly edits: readonly Edit[];
}

const LEAST_TRIES = 30;
const REGISTERED_TRIES = 20;
/** With 20 tries for each element that is taken, the last free one is missed once in half a billion times. */
const TRIES_PER_ELEMENT = 20;

/** The elements of a collection that must hold certain values, or none twice. */
export function pickElements(
  run: Run,
  shape: CollectionShape,
  { size, start, elementAt, edits }: Request,
): unknown[] {
  const { items } = shape;
  const slots = new Map<number, unknown>();
  const taken = new Set<unknown>();
  const identityOf = (value: unknown): unknown =>
    items.identifier ? items.identifier(value) : isDate(value) ? value.getTime() : value;
  const put = (index: number, value: unknown): void => {
    slots.set(index, value);
    if (value !== ABSENT) taken.add(identityOf(value));
  };
  const draw = (index: number, isNeeded: boolean): unknown => {
    run.random.branchAt(start, index);
    if (!items.unique || winnerIn(descend(edits, String(index), true)) >= 0) return elementAt(index);
    const tries =
      LEAST_TRIES + (isNeeded || shape.element.kind === 'value' ? TRIES_PER_ELEMENT * taken.size : 0);
    const isNew = (value: unknown): boolean => value === ABSENT || !taken.has(identityOf(value));
    const value = drawNew(run, shape, () => elementAt(index), isNew, tries);
    // An override that repeats itself is the user's choice.
    return value === ABSENT && isOverridden(run) && (isNeeded || run.typeEdits.length > 0)
      ? elementAt(index)
      : value;
  };

  // What the paths reach comes first, so that the other elements can make way.
  const reached = keysOf(edits)
    .filter(isIndex)
    .map(Number)
    .filter((index) => index < size);
  const isAllSet = winnerIn(descend(edits, EVERY)) >= 0;
  for (const index of isAllSet ? Array(size).keys() : reached) put(index, draw(index, true));
  const missing = isAllSet
    ? []
    : [...new Set(items.required)].filter((value) => ![...slots.values()].includes(value));
  const length = Math.max(size, Math.min(items.max, slots.size + missing.length));
  const free = [...Array(length).keys()].filter((index) => !slots.has(index));
  for (const value of missing.toReversed()) if (free.length > 0) put(free.pop() as number, value);
  const last = Math.max(-1, ...reached);
  for (const index of free) {
    const value = draw(index, slots.size < items.min || index < last);
    if (value === ABSENT) break;
    put(index, value);
  }

  const elements = [...slots]
    .sort(([a], [b]) => a - b)
    .map(([, value]) => value)
    .filter((value) => value !== ABSENT);
  if (elements.length >= items.min || isOverridden(run)) return elements;
  throw new FixtureError(
    'UNSATISFIABLE',
    `it needs ${items.min} distinct elements, and only ${elements.length} were found.`,
  );
}

function isOverridden({ frame }: Run): boolean {
  return frame?.current !== undefined && frame.isPinned(frame.current.name);
}

function drawNew(
  run: Run,
  { element }: CollectionShape,
  draw: () => unknown,
  isNew: (value: unknown) => boolean,
  tries: number,
): unknown {
  const registration = run.customizations.registrationOf(element.type);
  for (let attempt = 0; attempt < tries; attempt++) {
    const processors = run.processors?.length ?? 0;
    const release = run.markReserved();
    // A registered value that only repeats gives way to a solved one.
    const next =
      registration && attempt >= REGISTERED_TRIES ? (): unknown => suspending(run, registration, draw) : draw;
    const value = attempt === 0 ? next() : run.afterRefusals(attempt, () => atAnotherTime(run, tries, next));
    if (isNew(value)) return value;
    run.processors?.splice(processors);
    release();
  }
  return ABSENT;
}

/** Every date is the clock's instant, so a different one takes a different clock. */
export function atAnotherTime<T>(run: Run, days: number, make: () => T): T {
  return atTime(run, run.now + run.random.int(-days * DAY, days * DAY), make);
}

export function atTime<T>(run: Run, time: number, make: () => T): T {
  return run.scoped({ now: time }, make);
}
