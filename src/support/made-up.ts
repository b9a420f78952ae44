// Remembers which of an entity's values were drawn, so that a drawn key is never taken for that of a saved row.
import { sharedState } from '../random/ambient';
import type { Bag } from './values';

interface Note {
  /** By property, the values that came neither from the user nor from a database. */
  readonly drawn: Bag;
  /** Whether its key repeats that of another object, whose row it then stands for. */
  readonly isCopy: boolean;
}

/** An entity has a note from its making until it is inserted. */
const notes = sharedState('made-up', () => new WeakMap<object, Note>());

export function noteMadeUp(entity: object, drawn: Bag, isCopy: boolean): void {
  const earlier = notes.get(entity);
  if (earlier) Object.assign(earlier.drawn, drawn);
  else notes.set(entity, { drawn, isCopy });
}

/** The two share their drawn values, so a key that becomes real for one does for the other. */
export function noteCopied(original: object, copy: object): void {
  const note = notes.get(original);
  if (note) notes.set(copy, { drawn: note.drawn, isCopy: true });
  const keys = dangling.get(original);
  if (keys) dangling.set(copy, keys);
}

export function noteInserted(entity: object): void {
  const drawn = notes.get(entity)?.drawn ?? {};
  for (const name of Object.keys(drawn)) if (isMadeUp(entity, name)) drawn[name] = undefined;
  notes.delete(entity);
}

/** For an object that only names a row: its key is real from now on, and the rest of it is still made up. */
export function noteNamesRow(entity: object): void {
  if (notes.has(entity)) notes.set(entity, { drawn: {}, isCopy: false });
}

/** Whether a property still holds the value that was drawn for it. */
export function isMadeUp(entity: object, name: string): boolean {
  const value = notes.get(entity)?.drawn[name];
  return value !== undefined && value === (entity as Bag)[name];
}

/** Whether a fixture made the object, and it has not been inserted since. */
export function isFromFixture(entity: object): boolean {
  return notes.has(entity);
}

export function hasCopiedKey(entity: object): boolean {
  return notes.get(entity)?.isCopy === true;
}

/** By object and property, the made-up foreign keys that lead to no row. */
const dangling = sharedState('dangling', () => new WeakMap<object, Bag>());

export function noteDangling(entity: Bag, name: string): void {
  dangling.set(entity, { ...dangling.get(entity), [name]: entity[name] });
}

export function noteNotDangling(entity: Bag, name: string): void {
  if (isDangling(entity, name)) dangling.set(entity, { ...dangling.get(entity), [name]: undefined });
}

/** Whether a property still holds a key that was made up only because its type requires one. */
export function isDangling(entity: Bag, name: string): boolean {
  return entity[name] != null && dangling.get(entity)?.[name] === entity[name];
}
