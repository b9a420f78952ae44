import { FixtureError, within } from '../errors';
import { isDrawable } from '../gen/gen';
import type { UniqueKey } from '../metadata/model';
import { resolvedValue } from '../support/promises';
import { type Bag, isDate, isObject, isPlainObject } from '../support/values';
import { nameOf } from '../support/words';
import { atAnotherTime } from './distinct';
import { descend, winnerIn } from './edits';
import type { Frame } from './frame';
import { fillProperty } from './property';
import type { PropertyPlan } from './property-plan';
import { ownerBehind, refreshChildren } from './relations';
import type { Run } from './run';
import { discard } from './value';

const LEAST_TRIES = 50;
/** With 20 tries for each value that is taken, the last free one is missed once in half a billion times. */
const TRIES_PER_VALUE = 20;
const MOST_TRIES = 2_000_000;
/** Further tries of what the user supplies are worth it only for a while. */
const SUPPLIED_TRIES = 1000;

export function completeEntity(run: Run, frame: Frame, afterChange: () => void): void {
  keepUnique(run, frame, afterChange);
  if (frame.keysAtBirth) refreshChildren(run, frame);
}

/** Draws again whatever repeats a primary or unique key within the fixture, then records the keys. */
function keepUnique(run: Run, frame: Frame, afterChange: () => void): void {
  const keys = frame.plan.model.uniqueKeys;
  const accepted = new Set<UniqueKey>();
  const isTaken = (key: UniqueKey): boolean =>
    !accepted.has(key) && takenIn(run, key).has(valueOf(frame, key));
  for (let key = keys.find(isTaken), tries = 0; key; key = keys.find(isTaken), tries++) {
    const members = membersOf(frame, key);
    const free = members.filter((member) => !frame.isPinned(member.name));
    const taken = takenIn(run, key).size;
    const limit =
      free.length > 0 ? Math.min(MOST_TRIES, LEAST_TRIES + TRIES_PER_VALUE * taken) : SUPPLIED_TRIES;
    if (members.length === 0 || tries >= limit) {
      if (members.length > 0) giveUp(frame, key, members, taken);
      accepted.add(key);
      continue;
    }
    for (const member of members) {
      discard(run, frame.object[member.name]);
      run.random.branchAt(frame.hi ^ member.hi, frame.lo ^ member.lo, tries);
      atAnotherTime(run, LEAST_TRIES + taken, () => fillProperty(run, frame, member));
    }
    afterChange();
  }
  for (const key of keys) {
    const value = valueOf(frame, key);
    if (value !== undefined) takenIn(run, key).add(value);
  }
}

function takenIn(run: Run, { table, paths }: UniqueKey): Set<unknown> {
  const byKey = run.memory.of(table, () => new Map<string, Set<unknown>>());
  const name = paths.join();
  if (!byKey.has(name)) byKey.set(name, new Set());
  return byKey.get(name) as Set<unknown>;
}

/** The properties that can be drawn again to change a key. A literal from the user is never second-guessed. */
function membersOf(frame: Frame, key: UniqueKey): PropertyPlan[] {
  const { byName } = frame.layout;
  const members = key.paths
    .flatMap((path) => byName.get(path.split('.')[0]) ?? [])
    .map((member) => byName.get(member.model.follows ?? '') ?? member)
    .filter((member) => {
      const edits = descend(frame.edits, member.name);
      const action = edits[winnerIn(edits)]?.action;
      const isFixed = action !== undefined && !(action.kind === 'set' && isDrawable(action.value));
      const hasFixedKey = member.model.relation?.keys.some(({ own }) => frame.isPinned(own));
      return member.isWritable && !isFixed && !hasFixedKey && !ownerBehind(frame, member);
    });
  const columns = members.filter((member) => !member.model.relation);
  return [...new Set(columns.length > 0 ? columns : members)];
}

function giveUp(frame: Frame, key: UniqueKey, members: readonly PropertyPlan[], taken: number): void {
  const optional = members.find((member) => member.isOptional && !frame.isPinned(member.name));
  if (optional) {
    frame.object[optional.name] = undefined;
    for (const { own } of optional.model.relation?.keys ?? []) frame.object[own] = undefined;
    return;
  }
  const reason = `the unique key (${key.paths.join(', ')}) of ${nameOf(key.table)} has no value left after ${taken}.`;
  const fix = 'Make fewer of them, widen the column or its source, or start a new Fixture.';
  throw within(`.${members[0].name}`, new FixtureError('EXHAUSTED', reason, { fix }));
}

const serials = new WeakMap<object, number>();
let lastSerial = 0;

/** Undefined where a part is null, which no database counts as a repeat. */
function valueOf(frame: Frame, key: UniqueKey): unknown {
  const parts = key.paths.map((path) => {
    const value = path
      .split('.')
      .reduce<unknown>((at, name) => (at as Bag | undefined)?.[name], frame.object);
    const member = frame.layout.byName.get(path);
    const part = resolvedValue(value) ?? (member && ownerBehind(frame, member));
    if (isDate(part)) return part.getTime();
    if (!isObject(part)) return typeof part === 'bigint' ? String(part) : part;
    if (!member?.model.relation || isPlainObject(part)) return JSON.stringify(part);
    if (!serials.has(part)) serials.set(part, ++lastSerial);
    return serials.get(part);
  });
  if (parts.some((part) => part == null)) return undefined;
  return parts.length === 1 ? parts[0] : JSON.stringify(parts);
}
