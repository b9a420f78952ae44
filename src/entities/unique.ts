import { FixtureError, within } from '../errors';
import { isDrawable } from '../gen/gen';
import type { UniqueKey } from '../model/storage';
import { combined } from '../random/key';
import { noteMadeUp } from '../support/made-up';
import { DAY } from '../support/time';
import type { Bag } from '../support/values';
import { nameOf } from '../support/words';
import { atTime } from '../engine/distinct';
import { descend, RANK, winnerIn } from '../overrides/edits';
import { copyKeys, refreshCopies } from './foreign-keys';
import type { Frame } from '../engine/frame';
import { type Entry, KeyLedger, memberAt } from './key-ledger';
import { fillProperty } from '../engine/property';
import type { PropertyPlan } from '../plan/property-plan';
import { keepOrdered } from './orderings';
import { ownerBehind, relatedTo } from './relations';
import type { Run } from '../engine/run';
import { suspending } from '../engine/suspension';
import { discard, typeEditFor } from '../engine/value';

const SPREAD_DAYS = 3650;
const LEAST_TRIES = 50;
/** With 20 tries for each value that is taken, the last free one is missed once in half a billion times. */
const TRIES_PER_VALUE = 20;
const MOST_TRIES = 2_000_000;
/** A source of the user's may have values that are rare. */
const SUPPLIED_TRIES = 1000;

/** Who decides a value: we do, a generator of the user's does, or it is given and never second-guessed. */
type Origin = 'solved' | 'supplied' | 'fixed';

export function completeEntity(run: Run, frame: Frame, afterChange: () => void): void {
  const { object, layout } = frame;
  // A derived relation gets its value after the others.
  for (const property of frame.pinned ? layout.properties : [])
    if (property.model.storage.relation && frame.isPinned(property.name))
      copyKeys(frame, property, relatedTo(frame, property));
  const order = (): void => {
    if (frame.plan.model.orderings.length > 0 && keepOrdered(run, frame)) afterChange();
  };
  order();
  keepUnique(run, frame, () => {
    afterChange();
    order();
  });
  refreshCopies(frame);
  const drawn: Bag = {};
  for (const { name, model } of layout.properties)
    if (model.storage.column?.key && !frame.isPinned(name)) drawn[name] = object[name];
  noteMadeUp(object, drawn);
}

/** Draws again whatever repeats a primary or unique key within the fixture, then records the keys. */
function keepUnique(run: Run, frame: Frame, afterChange: () => void): void {
  const ledger = KeyLedger.of(run);
  const keys = frame.plan.model.uniqueKeys;
  const settled = new Set<UniqueKey>();
  if (run.memory.isShared && spreadDates(run, frame)) afterChange();
  for (let tries = 0; ; tries++) {
    const entries = keys.map((key) => ledger.entryOf(run, frame, key));
    const at = entries.findIndex((entry, i) => entry?.taken.has(entry.value) && !settled.has(keys[i]));
    if (at < 0) {
      for (const [i, entry] of entries.entries())
        if (entry && !standsForAncestor(run, frame, keys[i], entry)) entry.taken.add(entry.value);
      return ledger.close(run, frame.object);
    }
    const taken = (entries[at] as Entry).taken.size;
    const members = membersOf(run, frame, keys[at]);
    const least = members.some(({ name, model }) => frame.isPinned(name) || model.storage.relation)
      ? SUPPLIED_TRIES
      : LEAST_TRIES;
    if (members.length > 0 && tries < Math.min(MOST_TRIES, least + TRIES_PER_VALUE * taken)) {
      drawAgain(run, frame, members, tries, LEAST_TRIES + taken);
      afterChange();
    } else {
      giveUp(run, frame, keys[at], members, taken);
      settled.add(keys[at]);
      tries = 0;
    }
  }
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

/** The properties that can be drawn again to change a key, in the order of filling. */
function membersOf(run: Run, frame: Frame, key: UniqueKey): PropertyPlan[] {
  const members = new Set<PropertyPlan>();
  for (const path of key.paths) {
    const member = memberAt(frame, path);
    if (!member?.isWritable) continue;
    const { relation } = member.model.storage;
    if (!relation) {
      if (originOf(run, frame, member, path) !== 'fixed') members.add(member);
      continue;
    }
    const given = relation.keys.flatMap(
      ({ own }) => (frame.isPinned(own) && frame.layout.byName.get(own)) || [],
    );
    const varying = given.filter((each) => originOf(run, frame, each) === 'supplied');
    // A relation that we solve holds a new row each time, and so never repeats.
    const varies =
      given.length === 0 && !ownerBehind(frame, member) && originOf(run, frame, member) === 'supplied';
    if (varies || varying.length > 0) for (const each of [...varying, member]) members.add(each);
  }
  return frame.layout.properties.filter((property) => members.has(property));
}

function originOf(run: Run, frame: Frame, property: PropertyPlan, path = property.name): Origin {
  const kindOf = (value: unknown): Origin => (isDrawable(value) ? 'supplied' : 'fixed');
  let { edits } = frame;
  for (const step of path.split('.')) {
    edits = descend(edits, step);
    const action = edits[winnerIn(edits)]?.action;
    if (action) return action.kind === 'set' ? kindOf(action.value) : 'fixed';
  }
  const typed = typeEditFor(run, property.item.type)?.action;
  if (typed?.kind === 'type') return typed.override.kind === 'set' ? kindOf(typed.override.value) : 'fixed';
  const rule = run.customizations.ruleFor(frame.plan.type, property);
  if (rule) return kindOf(rule.value);
  if (property.fill) return 'supplied';
  const registered = run.customizations.registrationOf(property.item.type);
  if (registered) return isDrawable(registered.value) ? 'supplied' : 'solved';
  // What is pinned in no other way was given to the constructor.
  return frame.isPinned(property.name) && edits.length === 0 && path === property.name ? 'fixed' : 'solved';
}

/** Leaves out an optional part of a key that has no value left. A repeat that the user spelled out stays. */
function giveUp(
  run: Run,
  frame: Frame,
  key: UniqueKey,
  members: readonly PropertyPlan[],
  taken: number,
): void {
  const isFrozen = ({ model, name, item }: PropertyPlan): boolean =>
    [name, ...(model.storage.relation?.keys.map(({ own }) => own) ?? [])].every(
      (each) => !frame.isPinned(each),
    ) && run.customizations.registrationOf(item.type) !== undefined;
  const frozen = key.paths.flatMap((path) => memberAt(frame, path) ?? []).filter(isFrozen);
  const blamed = members.length > 0 ? members : frozen.filter((each) => !ownerBehind(frame, each));
  if (blamed.length === 0) return;
  const optional = blamed.find((member) => member.isOptional && !frame.isPinned(member.name));
  if (optional) {
    frame.object[optional.name] = undefined;
    return copyKeys(frame, optional, undefined);
  }
  const table = nameOf(key.table);
  const reason = `the unique key (${key.paths.join(', ')}) of ${table} has no value left after ${taken}.`;
  const fix =
    members.length > 0
      ? `Make fewer of them, widen the column or its source, start a new Fixture, or share one row:\n  fixture.freeze(${table})`
      : `Each ${table} needs its own ${blamed[0].name}, so that can't be frozen. Give it to one of them:\n  .with('${blamed[0].name}', value)`;
  throw within(`.${blamed[0].name}`, new FixtureError('EXHAUSTED', reason, { fix }));
}
