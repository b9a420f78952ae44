// The error for a property that no search could make valid.
import { brokenAt, NESTED, THREW } from '../constraints/judge';
import { isSolved, validatorOf } from '../constraints/registry';
import { ruleFix } from '../engine/failures';
import type { Frame } from '../engine/frame';
import { FixtureError } from '../errors';
import type { Check, Refusal } from '../model/check';
import { describeCheck } from '../plan/place';
import type { PropertyPlan } from '../plan/property-plan';
import { nameOf } from '../support/words';
import { isBox } from '../plan/box';

/** What refuses a property's present value. */
export interface Judge {
  readonly check: Check | undefined;
  readonly isCondition: boolean;
}

export function judgeOf({ object }: Frame, { model, checks }: PropertyPlan): Judge {
  const fails = (check: Check): boolean => brokenAt(model, [check], object).some((name) => name !== NESTED);
  return {
    check: checks.find((check) => !validatorOf(check) && fails(check)) ?? checks.find(fails),
    isCondition: brokenAt(model, [], object).includes(THREW),
  };
}

const reasons = new WeakMap<PropertyPlan, Map<Judge['check'], FixtureError>>();

/** Why a property was left out. An error is slow to make, so all the objects of a class share it. */
export function reasonToLeaveOut(frame: Frame, property: PropertyPlan, judge: Judge): FixtureError {
  if (judge.isCondition) return failureOf(frame, property, judge);
  const known = reasons.get(property) ?? new Map<Judge['check'], FixtureError>();
  const reason = known.get(judge.check) ?? failureOf(frame, property, judge);
  reasons.set(property, known.set(judge.check, reason));
  return reason;
}

/** @param tries How many values of the property as a whole were tried. */
export function failureOf(frame: Frame, property: PropertyPlan, judge: Judge, tries = 0): FixtureError {
  const { model, shape, typing, isWritable, collection } = property;
  if (!isWritable) {
    const what = property.name === 'undefined' ? 'the object as a whole' : 'it is read-only, and its value';
    const method = model.access === 'getter' ? 'with' : 'withArgument';
    return new FixtureError('UNSATISFIABLE', `${what} fails ${inWords(judge)}.`, {
      fix: `Set what it comes from:\n  fixture.customize(${nameOf(frame.plan.type)}, (b) => b.${method}(...))`,
    });
  }
  const refusal = judge.check?.refusalOf?.(frame.object[property.name], frame.object);
  if (refusal) return refusedBySchema(frame, property, refusal);
  const isOfElement = collection !== undefined && judge.check?.each === true;
  const isScalar = [String, Number, Boolean, Date].includes(shape.type as never);
  const noun =
    typing.guessed || shape.kind === 'union'
      ? 'value'
      : isScalar
        ? shape.type.name.toLowerCase()
        : nameOf(shape.type);
  const count = tries > 0 && !isOfElement ? ` in ${tries} tries` : '';
  return new FixtureError(
    'UNSATISFIABLE',
    `no ${isOfElement ? 'element' : noun} passed ${inWords(judge)}${count}.`,
    {
      fix: judge.check?.advice ?? ruleFix(frame.plan.type, property, judge.check),
    },
  );
}

function refusedBySchema({ plan }: Frame, property: PropertyPlan, { message, cause }: Refusal): FixtureError {
  const fix = isBox(plan.type)
    ? 'Change its schema, or give that a source:\n  fixture.register(itsSchema, gen.from(() => ...))'
    : ruleFix(plan.type, property);
  return new FixtureError('UNSATISFIABLE', `no value was found that its schema takes: ${message}`, {
    fix,
    cause,
  });
}

function inWords({ check, isCondition }: Judge): string {
  if (isCondition) return 'its @ValidateIf condition, which throws,';
  if (!check) return '@ValidateNested';
  if (isSolved(check)) return describeCheck(check);
  return check.title ?? `the custom validator "${check.name}"`;
}
