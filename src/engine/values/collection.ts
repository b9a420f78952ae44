import { sizeIn } from '../../constraints/builtins';
import { FixtureError, within } from '../../errors';
import { uuidV4 } from '../../gen/uuid';
import { keyOfName } from '../../random/key';
import { descend, type Edit, EVERY, keysOf, NO_EDITS, RANK, winnerIn } from '../../overrides/edits';
import { ABSENT, type Run } from '../run';
import { type CollectionShape, shapeAt, holdsObjects, itemOf } from '../../plan/shape';
import { reserveForDerivation } from '../sources/derive';
import { pickElements } from './distinct';
import { checkIndex } from '../failures';
import { isBusy } from '../sources/suspension';

/** Makes one element, on the stream that the collection has moved to. */
export type MakeElement = (edits: readonly Edit[]) => unknown;

const KEYS = keyOfName('keys');
const TRIES_PER_KEY = 20;

export function collectionOf(
  run: Run,
  shape: CollectionShape,
  edits: readonly Edit[],
  make?: MakeElement,
): unknown {
  const { random } = run;
  const start = random.position();
  const { items } = shape;
  const named = edits.length === 0 ? undefined : keysOf(edits).filter((key) => key !== EVERY);
  // The paths into a map name its keys.
  const indexes = shape.type === Map ? undefined : named;
  indexes?.forEach(checkIndex);
  let size = sizeOf(run, shape, edits);
  for (const index of indexes ?? []) size = Math.max(size, Number(index) + 1);
  run.reserveValues(size);

  const elementAt = (index: number, key?: string): unknown => {
    try {
      const own =
        edits.length === 0 ? NO_EDITS : descend(edits, key ?? (indexes ? String(index) : EVERY), true);
      const at = winnerIn(own);
      if (at >= 0 && reserveForDerivation(run, own, (value) => put(key ?? index, value))) return undefined;
      return make && at < 0 ? make(own) : run.produce(shapeAt(shape, index, size), own);
    } catch (error) {
      // A relation holds fewer rows where a unique key of theirs has run out.
      const isSpare =
        index >= Math.max(items.min, 1) && !named?.length && run.frame?.current?.model.storage.relation;
      if (isSpare && error instanceof FixtureError && error.code === 'EXHAUSTED') return ABSENT;
      throw within(`[${key ?? index}]`, error);
    }
  };
  let elements: unknown[] = [];
  if (items.unique || items.required.length > 0) {
    elements = pickElements(run, shape, { size, start, elementAt, edits });
  } else {
    for (let index = 0; index < size; index++) {
      random.branchAt(start, index);
      const value = elementAt(index);
      if (value !== ABSENT) elements.push(value);
    }
  }

  let result: unknown[] | Set<unknown> | Map<unknown, unknown> = elements;
  const put = (key: number | string, value: unknown): void => {
    if (result instanceof Map) result.set(typeof key === 'number' ? [...result.keys()][key] : key, value);
    else if (result instanceof Set) result.add(value).delete(undefined);
    else result[key as number] = value;
  };
  random.branch(start, KEYS);
  if (shape.type === Set) result = new Set(elements);
  if (shape.type === Map) {
    result = underKeys(run, shape, elements);
    for (const key of named ?? []) {
      const value = elementAt(0, key);
      if (value !== ABSENT) result.set(shape.key?.type === Number ? Number(key) : key, value);
    }
  }
  return result;
}

/** A key that repeats is drawn again. The map ends where no new one comes, as with a frozen key. */
function underKeys(run: Run, { key }: CollectionShape, elements: readonly unknown[]): Map<unknown, unknown> {
  const map = new Map<unknown, unknown>();
  for (let repeats = 0; map.size < elements.length && repeats <= TRIES_PER_KEY * map.size;) {
    const drawn = key ? run.produce(key, NO_EDITS) : uuidV4(run.random);
    repeats = map.has(drawn) ? repeats + 1 : 0;
    if (repeats === 0) map.set(drawn, elements[map.size]);
  }
  return map;
}

function sizeOf(run: Run, shape: CollectionShape, edits: readonly Edit[]): number {
  const { min, max } = shape.items;
  const size = sizeIn(run, min, max);
  // A map's keys may lead back to its owner, as its values may.
  const { key } = shape;
  if (key && holdsObjects(key) && (run.isAllTooDeep(key) || run.isAtMaxDepth())) return min;
  const item = itemOf(shape);
  if (item.kind === 'value' || !holdsObjects(item)) return size;
  const isTooDeep = run.isAllTooDeep(item);
  const room = isTooDeep || run.isAtMaxDepth() ? 0 : run.room();
  if (room >= size || isSupplied(run, item.type)) return size;
  const needsOne = edits.some((edit) => edit.key === EVERY && (edit.rank === RANK.builder || !isTooDeep));
  return Math.max(min, Math.min(size, Math.max(room, needsOne ? 1 : 0)));
}

/** An override lands, and a frozen object costs nothing, whatever the limits say. */
function isSupplied(run: Run, type: CollectionShape['type']): boolean {
  if (run.customizations.registrationOf(type)?.value instanceof type) return true;
  return run.typeEdits.some(
    (edit) => edit.action.kind === 'type' && edit.action.type === type && !isBusy(edit),
  );
}
