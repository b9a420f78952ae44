import { FixtureError } from '../errors';
import { isDate } from '../support/values';
import { ABSENT, type Run } from './run';
import type { CollectionShape } from './shape';

interface Request {
  readonly size: number;
  readonly hi: number;
  readonly lo: number;
  readonly elementAt: (index: number) => unknown;
  /** Whether a path sets this element. */
  readonly isSet: (index: number) => boolean;
}

const DAY = 86_400_000;
const LEAST_TRIES = 30;
/** With 20 tries for each element that is taken, the last free one is missed once in half a billion times. */
const TRIES_PER_ELEMENT = 20;

/** The elements of a collection that must hold certain values, or none twice. */
export function pickElements(run: Run, { items, element }: CollectionShape, request: Request): unknown[] {
  const { size, hi, lo, elementAt, isSet } = request;
  const required = [...new Set(items.required)];
  const taken = new Set<unknown>(required);
  const elements: unknown[] = [];
  const isNew = (value: unknown): boolean =>
    !taken.has(isDate(value) ? value.getTime() : value) &&
    items.areDistinct?.([...required, ...elements, value]) !== false;

  let free = 0;
  for (let index = 0; index < size; index++) if (!isSet(index)) free++;
  let isDrained = false;
  for (let index = 0; index < size; index++) {
    run.random.branchAt(hi, lo, index);
    let value: unknown;
    if (isSet(index)) value = elementAt(index);
    else if (free-- <= required.length) value = required.shift();
    else if (!items.unique) value = elementAt(index);
    else {
      const isNeeded = elements.length + required.length < items.min;
      const tries = LEAST_TRIES + (isNeeded || element.kind === 'value' ? TRIES_PER_ELEMENT * taken.size : 0);
      value = isDrained ? ABSENT : drawNew(run, () => elementAt(index), isNew, tries);
      // An override that repeats itself is the user's choice.
      if (value === ABSENT && isOverridden(run) && (isNeeded || run.typeEdits.length > 0))
        value = elementAt(index);
      isDrained = value === ABSENT;
    }
    if (value === ABSENT) continue;
    taken.add(isDate(value) ? value.getTime() : value);
    elements.push(value);
  }
  if (elements.length >= items.min || isOverridden(run)) return elements;
  throw new FixtureError(
    'UNSATISFIABLE',
    `it needs ${items.min} distinct elements, and only ${elements.length} were found.`,
  );
}

function isOverridden({ frame }: Run): boolean {
  return frame?.current !== undefined && frame.isPinned(frame.current.name);
}

function drawNew(run: Run, draw: () => unknown, isNew: (value: unknown) => boolean, tries: number): unknown {
  for (let attempt = 0; attempt < tries; attempt++) {
    const jobs = run.jobs?.length ?? 0;
    const value = attempt === 0 ? draw() : atAnotherTime(run, tries, draw);
    if (isNew(value)) return value;
    run.jobs?.splice(jobs);
  }
  return ABSENT;
}

/** Every date is the clock's instant, so a different one takes a different clock. */
export function atAnotherTime<T>(run: Run, days: number, make: () => T): T {
  return atTime(run, run.now + run.random.int(-days * DAY, days * DAY), make);
}

export function atTime<T>(run: Run, time: number, make: () => T): T {
  const { now } = run;
  run.now = time;
  try {
    return make();
  } finally {
    run.now = now;
  }
}
