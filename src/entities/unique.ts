// Finishes an entity: its checks across columns, its unique keys, and the note of what was made up.
import { atTime } from '../engine/values/distinct';
import type { Frame } from '../engine/frame';
import { fillProperty } from '../engine/objects/fill-property';
import type { Run } from '../engine/run';
import { suspending } from '../engine/sources/suspension';
import { discard } from '../engine/values/value';
import { isDrawable } from '../gen/gen';
import type { UniqueKey } from '../model/storage';
import { RANK } from '../overrides/edits';
import type { PropertyPlan } from '../plan/property-plan';
import { combined } from '../random/key';
import { noteMadeUp } from '../support/made-up';
import { DAY } from '../support/time';
import type { Bag } from '../support/values';
import { dropCopiedInput } from './copied-input';
import { leaveOutOrThrow } from './exhaustion';
import { copyKeys, refreshCopies } from './foreign-keys';
import { KeyLedger } from './key-ledger';
import type { Entry } from './key-pool';
import { meetChecks } from './meet-checks';
import { isGiven, membersOf, namesRow } from './origins';
import { relatedTo } from './relations';
import { dropDanglingKeys } from './table-checks';

const SPREAD_DAYS = 3650;
const LEAST_TRIES = 50;
/** With 20 tries for each value that is taken, the last free one is missed once in half a billion times. */
const TRIES_PER_VALUE = 20;
const MOST_TRIES = 2_000_000;
/** A source of the user's may have values that are rare. */
const SUPPLIED_TRIES = 1000;

export function completeEntity(run: Run, frame: Frame, afterChange: () => void): void {
  const { object, layout } = frame;
  dropCopiedInput(run, frame);
  // A derived relation gets its value after the others.
  for (const property of frame.pinned ? layout.properties : [])
    if (property.model.storage.relation && frame.isPinned(property.name))
      copyKeys(frame, property, relatedTo(frame, property));
  const check = (): void => {
    if (meetChecks(run, frame)) afterChange();
    dropDanglingKeys(run, frame);
  };
  check();
  keepUnique(run, frame, () => {
    afterChange();
    check();
  });
  refreshCopies(frame);
  const drawn: Bag = {};
  let hasCopiedKey = false;
  for (const { name, model } of layout.properties) {
    const { column } = model.storage;
    if (!column || model.access === 'getter') continue;
    if (!frame.isPinned(name)) drawn[name] = object[name];
    else if (column.key && !isGiven(frame, name)) hasCopiedKey = true;
  }
  noteMadeUp(object, drawn, hasCopiedKey);
}

/** Draws again whatever repeats a primary or unique key within the fixture, then records the keys. */
function keepUnique(run: Run, frame: Frame, afterChange: () => void): void {
  const ledger = KeyLedger.of(run);
  const keys = frame.plan.model.uniqueKeys;
  if (run.memory.isShared && spreadDates(run, frame)) afterChange();
  const settled = new Set(keys.filter((key) => namesRow(run, frame, key)));
  // A second object for one row is not saved beside the first, so it uses up no values.
  const isSecond = [...settled].some((key) => isTaken(ledger.entryOf(run, frame, key)));
  let alike: Entry | undefined;
  for (let tries = 0; ; tries++) {
    const entries = keys.map((key) => ledger.entryOf(run, frame, key));
    const at = entries.findIndex(
      (entry, i) => !settled.has(keys[i]) && (isTaken(entry) || entry?.pool.hasAlike(entry)),
    );
    if (at < 0) {
      for (const [i, entry] of entries.entries())
        if (entry && !isSecond && !standsForAncestor(run, frame, keys[i], entry)) entry.pool.add(entry);
      return ledger.close(run, frame.object);
    }
    const entry = entries[at] as Entry;
    if (!isTaken(entry)) alike = entry;
    const taken = entry.pool.size;
    const members = membersOf(run, frame, keys[at]);
    const least = members.some(({ name, model }) => frame.isPinned(name) || model.storage.relation)
      ? SUPPLIED_TRIES
      : LEAST_TRIES;
    if (members.length > 0 && tries < Math.min(MOST_TRIES, least + TRIES_PER_VALUE * taken)) {
      run.afterRefusals(tries + 1, () => drawAgain(run, frame, members, tries, LEAST_TRIES + taken));
      afterChange();
      continue;
    }
    if (alike && members.length > 0 && !isSecond) {
      alike.pool.isCrowded = true;
    } else {
      if (!alike && !isSecond) leaveOutOrThrow(run, frame, keys[at], members, taken);
      settled.add(keys[at]);
    }
    alike = undefined;
    tries = 0;
  }
}

function isTaken(entry: Entry | undefined): boolean {
  return entry?.pool.has(entry) === true;
}

/**
 * A key of dates alone always repeats at first, since every date is the clock's instant. A test that shares its
 * fixture must get the same one whether or not others ran before it, so it starts from a date of its own.
 */
function spreadDates(run: Run, frame: Frame): boolean {
  const isDate = ({ model, name }: PropertyPlan): boolean =>
    /date|time/.test(model.storage.column?.type ?? '') && !frame.isPinned(name);
  const dates = frame.plan.model.uniqueKeys
    .map((key) => membersOf(run, frame, key))
    .filter((members) => members.every(isDate))
    .flat();
  drawAgain(run, frame, dates, -1, SPREAD_DAYS);
  return dates.length > 0;
}

/** An object that was given the key of one under construction leaves it to that one to take the key. */
function standsForAncestor(run: Run, frame: Frame, key: UniqueKey, { value }: Entry): boolean {
  if (!frame.edits.some(({ rank }) => rank === RANK.implied)) return false;
  for (let at = frame.parent; at; at = at.parent) {
    const isAlike = at.layout !== undefined && at.object instanceof key.table;
    if (isAlike && KeyLedger.of(run).entryOf(run, at, key)?.value === value) return true;
  }
  return false;
}

function drawAgain(
  run: Run,
  frame: Frame,
  members: readonly PropertyPlan[],
  tries: number,
  days: number,
): void {
  const release = run.markReserved();
  for (const member of members) {
    discard(run, member.model.storage.relation ? relatedTo(frame, member) : frame.object[member.name]);
    run.random.branchAt(combined(frame.key, member.key), tries);
    // Every date is the clock's instant, and a column may keep only its day, or its time of day.
    const step = member.model.storage.column?.type === 'date' ? DAY : 1000;
    const reach = (days * DAY) / step;
    const fill = (): void =>
      atTime(run, run.now + run.random.int(-reach, reach) * step, () => fillProperty(run, frame, member));
    // One value that is registered for a whole type gives way, as it does to a validator.
    const registered = run.customizations.registrationOf(member.item.type);
    if (registered && !isDrawable(registered.value)) suspending(run, registered, fill);
    else fill();
  }
  release();
}
