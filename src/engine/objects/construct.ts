import { FixtureError } from '../../errors';
import { conforms } from '../../model/conforms';
import { UNKNOWN } from '../../model/type-tree';
import type { Plan } from '../../plan/class-plan';
import type { Bag, Class } from '../../support/values';
import { messageOf, nameOf } from '../../support/words';
import { isRecoverable } from '../failures';
import type { Frame } from '../frame';
import type { Run } from '../run';
import {
  argumentsFor,
  canVary,
  CONSTRUCTOR_TRIES,
  givenArguments,
  isEmitted,
  isKnown,
  keepGiven,
  type Makers,
  tryNew,
} from './arguments';
import { constructAsAsked } from './named-arguments';
import { fromFactory, SIMPLE_ARGUMENTS } from './value-objects';

/**
 * Runs the constructor.
 * @param mayBypass Whether a constructor that needs arguments of unknown types may be left out.
 */
export function construct(run: Run, frame: Frame, mayBypass: boolean): Bag {
  const { plan } = frame;
  const type = plan.type as unknown as new () => Bag;
  const given = frame.edits.length === 0 ? undefined : givenArguments(run, frame);
  const asAsked = constructAsAsked(run, frame, given);
  if (asAsked) return asAsked;
  if (given) return withArguments(run, frame, given);
  if (!plan.model.decorated && frame.depth > 0 && plan.takesArguments && mayBeValueClass(plan)) {
    const declared = plan.model.parameters.at(0)?.descriptionBy('declaration')?.type ?? UNKNOWN;
    for (const argument of SIMPLE_ARGUMENTS) {
      const value = argument(run);
      const made = conforms(value, declared) && tryNew(type, [value]);
      if (made && 'object' in made) return made.object;
    }
  }
  if (plan.model.parameters.length > 0 && plan.parameters.some(isKnown)) {
    try {
      return withArguments(run, frame, undefined);
    } catch (error) {
      const made = isRecoverable(error) && byFactory(run, frame);
      if (made) return made;
      // Decorators say what such a class holds, so it can do without arguments that only its source asks for.
      const canDoWithout = mayBypass && plan.model.decorated && !plan.parameters.some(isEmitted);
      if (!canDoWithout || !isRecoverable(error)) throw error;
    }
  }
  if (!mayBypass && plan.model.parameters.length === 0 && plan.takesArguments)
    throw unknownParameters(plan.type);
  try {
    return new type();
  } catch (cause) {
    const made = byFactory(run, frame);
    if (made) return made;
    // A constructor with rest parameters has a length of 0, and fails on what it finds missing.
    const missesArguments = plan.takesArguments || /undefined/.test(messageOf(cause));
    const { node } = plan.model;
    if (mayBypass && missesArguments && !(node?.kind === 'class' && node.factory))
      return Object.create(plan.model.prototype) as Bag;
    throw constructionFailed(plan.type, cause, missesArguments);
  }
}

/** A value class may refuse `new`, and offer a static method in its stead. */
function byFactory(run: Run, { plan, depth }: Frame): Bag | undefined {
  if (plan.model.decorated || depth === 0) return undefined;
  for (const argument of SIMPLE_ARGUMENTS) {
    const made = fromFactory(plan.model.type, argument(run));
    if (made) return made;
  }
  return undefined;
}

/** A decimal or an id takes one argument, in any of several forms. */
function mayBeValueClass({ parameters }: Plan): boolean {
  const known = parameters.filter(isKnown);
  return (
    known.length === 0 ||
    (known.length === 1 && known[0] === parameters[0] && known[0].shape.kind === 'union')
  );
}

function withArguments(run: Run, frame: Frame, given: Makers | undefined): Bag {
  const { type } = frame.plan;
  for (let tries = 1; ; tries++) {
    const processors = run.processors?.length ?? 0;
    const args = argumentsFor(run, frame, given, tries);
    const made = tryNew(type, args);
    if ('object' in made) {
      if (given) keepGiven(frame, made.object, args, given);
      return made.object;
    }
    if (tries === CONSTRUCTOR_TRIES || !canVary(frame, given))
      throw constructionFailed(type, made.cause, true);
    run.processors?.splice(processors);
  }
}

function sourceFix(type: Class): string {
  return `  fixture.register(${nameOf(type)}, gen.from(() => new ${nameOf(type)}(...)))`;
}

function constructionFailed(type: Class, cause: unknown, hasParameters: boolean): FixtureError {
  const argument = `Give it arguments that it takes:\n  fixture.customize(${nameOf(type)}, (b) => b.withArgument(0, ...))\nor a source:`;
  return new FixtureError('CONSTRUCTION', `the constructor of ${nameOf(type)} threw: ${messageOf(cause)}`, {
    cause,
    fix: `${hasParameters ? argument : 'Give the class a source:'}\n${sourceFix(type)}`,
  });
}

function unknownParameters(type: Class): FixtureError {
  return new FixtureError(
    'NO_METADATA',
    `the constructor of ${nameOf(type)} has parameters, but no design:paramtypes.`,
    {
      fix: 'Put @Fill() on one of its parameters, with "emitDecoratorMetadata": true; or use .withArgument(index, value).',
    },
  );
}
