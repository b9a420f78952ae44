// Keeps cases small enough to send, without writing their payloads.
import { elementsOf } from '../constraints/judge';
import type { Run } from '../engine/run';
import { isDrawable } from '../gen/gen';
import { type Edit, NO_EDITS } from '../overrides/edits';
import { asksForMore, MOST_BODY_BYTES } from '../payload/size';
import type { Settings } from '../plan/settings';
import { type CollectionShape, holdsObjects } from '../plan/shape';
import { resolvedValue } from '../support/promises';
import { isDate, isObject } from '../support/values';

/** A graph and the value that a case puts into it each get half of a body, less what transforms may add. */
const MOST_PART_BYTES = 0.4 * MOST_BODY_BYTES;

const DATE_BYTES = 26;

/** Whether a graph is too large to cut cases from. What the user or the case sets doesn't count. */
export function isTooLarge(root: unknown, edits: readonly Edit[]): boolean {
  const set = edits.map(({ action }) => action.kind === 'set' && !isDrawable(action.value) && action.value);
  return bytesOf(root) - bytesOf(set) > MOST_PART_BYTES;
}

/** The objects of a long list go without their optional objects, and then without all that is optional. */
export function settingsToFit(run: Run, { element, items }: CollectionShape): Settings {
  const { settings, frame } = run;
  if (items.min < 2 || !holdsObjects(element) || asksForMore(settings)) return settings;
  const [min] = settings.collectionSizeRange;
  const shallow: Settings = {
    ...settings,
    maxDepth: Math.min(settings.maxDepth, frame ? frame.depth + 1 : 0),
    collectionSizeRange: [min, min],
  };
  const fits = (each: Settings): boolean => {
    const [one, undo] = run.memory.undoably(() =>
      run.scoped({ settings: each }, () => run.produce(element, NO_EDITS)),
    );
    undo();
    return items.min * bytesOf(one) < MOST_PART_BYTES;
  };
  return [settings, shallow].find(fits) ?? { ...shallow, optionals: 0 };
}

/** About the length of a value's JSON. */
function bytesOf(given: unknown, ancestors = new Set<object>()): number {
  const value = resolvedValue(given);
  if (typeof value === 'string') return Buffer.byteLength(value) + 2;
  if (!isObject(value)) return typeof value === 'function' ? 0 : String(value as number).length;
  if (isDate(value)) return DATE_BYTES;
  if (ArrayBuffer.isView(value)) return 4 * value.byteLength;
  if (ancestors.has(value)) return 0;
  ancestors.add(value);
  let bytes = 2;
  const elements = elementsOf(value);
  if (elements) for (const element of elements) bytes += bytesOf(element, ancestors) + 1;
  else for (const key of Object.keys(value)) bytes += key.length + bytesOf(value[key], ancestors) + 4;
  if (value instanceof Map) bytes += bytesOf([...value.keys()]);
  ancestors.delete(value);
  return bytes;
}
