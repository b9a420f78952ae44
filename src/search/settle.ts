// The finishing step that runs custom validators and rules across properties, and mends what they refuse.
import { type FixtureError, within } from '../errors';
import { combined, keyOfName } from '../random/key';
import type { Frame } from '../engine/frame';
import { holds, tryAssign } from '../engine/objects/assign';
import { fillProperty } from '../engine/objects/fill-property';
import { wrappedFor } from '../engine/sources/precedence';
import type { PropertyPlan } from '../plan/property-plan';
import { ABSENT, type Run } from '../engine/run';
import { discard } from '../engine/values/value';
import { postponeFailure } from '../engine/finishing/postponed-failures';
import { checkLimit } from '../support/limits';
import { failureOf, judgeOf, reasonToLeaveOut } from './failure';
import { Repair } from './repair';
import { solveTogether } from './together';
import { isUsersFault } from './users-faults';
import { Allowance } from './allowance';

const SEARCH = keyOfName('(search)');
const ROUNDS = 16;
const ROUNDS_TO_KEEP = 6;
/** The later rounds are kept for the generated values, which must be valid even where the user's can't be. */
const ROUNDS_FOR_PINNED = 8;

/** A level of objects that a search makes takes several times the stack of another, so it has a limit of its own. */
let activeSearches = 0;

/**
 * Makes the finished object valid as a whole: custom validators, conditions, and rules across properties.
 * @param isFinal False while derived values are still missing, when a failure is no error yet.
 * @returns Whether anything changed.
 */
export function settle(run: Run, frame: Frame, isFinal: boolean): boolean {
  try {
    checkLimit('searches', ++activeSearches);
    return search(run, frame, isFinal);
  } finally {
    activeSearches--;
  }
}

function search(run: Run, frame: Frame, isFinal: boolean): boolean {
  const abandoned = new Set<PropertyPlan>();
  const tries = new Map<PropertyPlan, number>();
  const allowance = new Allowance(run, frame);
  let hasChanged = false;
  for (let round = 0; round <= ROUNDS; round++) {
    const isOpen = (property: PropertyPlan): boolean =>
      !abandoned.has(property) &&
      (!frame.isPinned(property.name) ||
        (isFinal && round < ROUNDS_FOR_PINNED && !isUsersFault(frame, property))) &&
      (frame.problems?.has(property.name) === true ||
        (frame.layout.checkedAtEnd.includes(property) && !holds(frame, property)));
    const open = frame.layout.properties.filter(isOpen);
    if (open.length === 0) break;
    for (const property of inTurn(run, frame, open, round)) {
      if (!isOpen(property)) continue;
      run.random.branchAt(combined(frame.key, SEARCH, property.key), round);
      const repair = new Repair(run, frame, property, allowance);
      const isMended =
        round < ROUNDS &&
        (isFinal || !repair.isEarly) &&
        located(property, () => mend(run, frame, property, repair, round));
      const spent = tries.get(property) ?? 0;
      tries.set(property, spent + repair.tries);
      hasChanged ||= isMended;
      if (isMended) continue;
      if (frame.isPinned(property.name) || !isFinal) {
        abandoned.add(property);
      } else if (repair.movable.length > 0 && round < ROUNDS && !allowance.isSpent) {
        for (const other of repair.movable) located(other, () => drawAgain(run, frame, other, round));
        hasChanged = true;
      } else if (
        located(property, () => solveTogether(run, frame, property, allowance) || repair.persist())
      ) {
        hasChanged = true;
      } else if (repair.isUsers) {
        for (const other of [property, ...repair.movable]) abandoned.add(other);
      } else {
        abandoned.add(property);
        allowance.noteFailure();
        const problem = frame.problems?.get(property.name);
        fail(
          run,
          frame,
          property,
          problem ?? failureOf(frame, property, judgeOf(frame, property), spent + repair.tries),
        );
      }
    }
  }
  for (const property of isFinal ? frame.layout.checkedAtEnd : []) {
    if (!frame.isPinned(property.name) || holds(frame, property) || isUsersFault(frame, property)) continue;
    run.random.branchAt(combined(frame.key, SEARCH, property.key), ROUNDS + 1);
    if (solveTogether(run, frame, property, allowance)) hasChanged = true;
  }
  if (allowance.isSchema) dropUndefinedKeys(frame);
  frame.current = undefined;
  return hasChanged;
}

/** A schema may refuse a key that holds `undefined`, where it takes an object without that key. */
function dropUndefinedKeys(frame: Frame): void {
  for (const { name, model } of frame.layout.properties)
    if (model.validation.optional && frame.object[name] === undefined && !frame.isPinned(name))
      delete frame.object[name];
}

/** Generated values first, from a random one on, so that "only one of these" doesn't always keep the last. */
function inTurn(run: Run, frame: Frame, open: readonly PropertyPlan[], round: number): PropertyPlan[] {
  run.random.branchAt(combined(frame.key, SEARCH), round);
  const first = run.random.int(0, open.length - 1);
  const rotated = [...open.slice(first), ...open.slice(0, first)];
  return rotated.sort((a, b) => Number(frame.isPinned(a.name)) - Number(frame.isPinned(b.name)));
}

function mend(run: Run, frame: Frame, property: PropertyPlan, repair: Repair, round: number): boolean {
  const problem = frame.problems?.get(property.name);
  const judge = judgeOf(frame, property);
  // Two properties can go on mending themselves at each other's cost, until an optional one gives way.
  const isMended =
    (round >= ROUNDS_TO_KEEP && repair.omit()) ||
    repair.change() ||
    withoutType(run, frame, property) ||
    // Leaving it out may be valid, but is not of its type.
    (round === 0 && property.canOmit && property.isDeclaredRequired && repair.persist()) ||
    repair.omit() ||
    repair.omitOthers();
  if (!isMended) return false;
  const isLeftOut =
    frame.problems?.delete(property.name) === true || frame.object[property.name] === undefined;
  if (isLeftOut && !frame.isPinned(property.name))
    (frame.leftOut ??= new Map()).set(property.name, problem ?? reasonToLeaveOut(frame, property, judge));
  return true;
}

/** `@ValidateNested` on an interface names no class. Nothing, or an empty collection, is all that is sure to pass. */
function withoutType(run: Run, frame: Frame, property: PropertyPlan): boolean {
  const { item, model, collection, name } = property;
  const isUnknown = item.kind === 'unsolved' && item.error.code === 'NO_METADATA';
  if (!isUnknown || !model.validation.nested || model.emitted !== 'value') return false;
  const before = frame.object[name];
  if (!tryAssign(frame, name, collection && wrappedFor(run, property, ABSENT)) && holds(frame, property))
    return true;
  tryAssign(frame, name, before);
  return false;
}

function drawAgain(run: Run, frame: Frame, property: PropertyPlan, round: number): void {
  discard(run, frame.object[property.name]);
  // A plausible range widens with each round.
  run.afterRefusals(4 * round, () => fillProperty(run, frame, property));
}

function located<T>({ name }: PropertyPlan, action: () => T): T {
  try {
    return action();
  } catch (error) {
    throw within(`.${name}`, error);
  }
}

function fail(run: Run, frame: Frame, property: PropertyPlan, error: FixtureError): void {
  const isNoted = run.onFailure === 'note' && frame.depth === 0;
  if (!isNoted && !postponeFailure(frame, property, error)) throw within(`.${property.name}`, error);
  frame.problems?.delete(property.name);
  (frame.unsolved ??= new Map()).set(property.name, error);
}
