import { brokenAt, NESTED, THREW } from '../constraints/judge';
import { isSolved, validatorOf } from '../constraints/registry';
import { FixtureError, within } from '../errors';
import { combined, keyOfName } from '../random/key';
import { nameOf } from '../support/words';
import { ruleFix } from '../engine/failures';
import type { Frame } from '../engine/frame';
import { holds, tryAssign } from '../engine/assign';
import { fillProperty, holding } from '../engine/property';
import type { PropertyPlan } from '../plan/property-plan';
import { ABSENT, type Run } from '../engine/run';
import { describeCheck } from '../plan/place';
import { discard } from '../engine/value';
import { postponeFailure } from '../engine/postponed';
import { Repair } from './repair';

const SEARCH = keyOfName('(search)');
const ROUNDS = 16;
const ROUNDS_TO_KEEP = 6;
/** The later rounds are kept for the generated values, which must be valid even where the user's can't be. */
const ROUNDS_FOR_PINNED = 8;

/**
 * Makes the finished object valid as a whole: custom validators, conditions, and rules across properties.
 * @param isFinal False while derived values are still missing, when a failure is no error yet.
 * @returns Whether anything changed.
 */
export function settle(run: Run, frame: Frame, isFinal: boolean): boolean {
  const abandoned = new Set<PropertyPlan>();
  const tries = new Map<PropertyPlan, number>();
  let hasChanged = false;
  for (let round = 0; round <= ROUNDS; round++) {
    const isOpen = (property: PropertyPlan): boolean =>
      !abandoned.has(property) &&
      (!frame.isPinned(property.name) || (isFinal && round < ROUNDS_FOR_PINNED)) &&
      (frame.problems?.has(property.name) === true ||
        (frame.layout.watched.includes(property) && !holds(frame, property)));
    const open = frame.layout.properties.filter(isOpen);
    if (open.length === 0) break;
    for (const property of inTurn(run, frame, open, round)) {
      if (!isOpen(property)) continue;
      run.random.branchAt(combined(frame.key, SEARCH, property.key), round);
      const repair = new Repair(run, frame, property);
      const isMended =
        round < ROUNDS &&
        (isFinal || !repair.isEarly) &&
        located(property, () => mend(run, frame, property, repair, round));
      tries.set(property, (tries.get(property) ?? 0) + repair.tries);
      hasChanged ||= isMended;
      if (isMended) continue;
      if (frame.isPinned(property.name) || !isFinal) {
        abandoned.add(property);
      } else if (repair.movable.length > 0 && round < ROUNDS) {
        for (const other of repair.movable) located(other, () => drawAgain(run, frame, other));
        hasChanged = true;
      } else {
        abandoned.add(property);
        fail(run, frame, property, failureOf(frame, property, tries.get(property) ?? 0));
      }
    }
  }
  frame.current = undefined;
  return hasChanged;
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
  const wouldBe = problem ?? failureOf(frame, property, undefined);
  // Two properties can go on mending themselves at each other's cost, until an optional one gives way.
  const isMended =
    (round >= ROUNDS_TO_KEEP && repair.omit()) ||
    repair.change() ||
    withoutType(run, frame, property) ||
    repair.omit() ||
    repair.omitOthers();
  if (!isMended) return false;
  const isLeftOut =
    frame.problems?.delete(property.name) === true || frame.object[property.name] === undefined;
  if (isLeftOut && !frame.isPinned(property.name)) (frame.leftOut ??= new Map()).set(property.name, wouldBe);
  return true;
}

/** `@ValidateNested` on an interface names no class. Nothing, or an empty collection, is all that is sure to pass. */
function withoutType(run: Run, frame: Frame, property: PropertyPlan): boolean {
  const { item, model, collection, name } = property;
  const isUnknown = item.kind === 'unsolved' && item.error.code === 'NO_METADATA';
  if (!isUnknown || !model.validation.nested || model.emitted !== 'value') return false;
  const before = frame.object[name];
  if (!tryAssign(frame, name, collection && holding(run, property, ABSENT)) && holds(frame, property))
    return true;
  tryAssign(frame, name, before);
  return false;
}

function drawAgain(run: Run, frame: Frame, property: PropertyPlan): void {
  discard(run, frame.object[property.name]);
  fillProperty(run, frame, property);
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

function failureOf(frame: Frame, property: PropertyPlan, tries: number | undefined): FixtureError {
  const problem = frame.problems?.get(property.name);
  if (problem) return problem;
  const { model, checks, shape, typing, isWritable } = property;
  const failing = checks.filter((each) =>
    brokenAt(model, [each], frame.object).some((name) => name !== NESTED),
  );
  const check = failing.find((each) => !validatorOf(each)) ?? failing.at(0);
  const isCustom = check !== undefined && !isSolved(check);
  const judge = brokenAt(model, [], frame.object).includes(THREW)
    ? 'its @ValidateIf condition, which throws,'
    : isCustom
      ? `the custom validator "${check.name}"`
      : check
        ? describeCheck(check)
        : '@ValidateNested';
  if (!isWritable) {
    return new FixtureError(
      'UNSATISFIABLE',
      `${property.name === 'undefined' ? 'the object as a whole' : 'it is read-only, and its value'} fails ${judge}.`,
      {
        fix: `Set what it comes from:\n  fixture.customize(${nameOf(frame.plan.type)}, (b) => b.${model.access === 'getter' ? 'with' : 'withArgument'}(...))`,
      },
    );
  }
  const isScalar = [String, Number, Boolean, Date].includes(shape.type as never);
  const noun = typing.guessed ? 'value' : isScalar ? shape.type.name.toLowerCase() : nameOf(shape.type);
  const reason = `no ${noun} passed ${judge}${tries === undefined ? '' : ` in ${tries} tries`}.`;
  return new FixtureError('UNSATISFIABLE', reason, { fix: ruleFix(frame.plan.type, property, check) });
}
