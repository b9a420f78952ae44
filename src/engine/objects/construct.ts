import { FixtureError, within } from '../../errors';
import { combined, keyOfName } from '../../random/key';
import type { Bag, Class } from '../../support/values';
import { messageOf, nameOf } from '../../support/words';
import { conforms } from '../../model/conforms';
import { admits, UNKNOWN } from '../../model/type-tree';
import type { Plan } from '../../plan/class-plan';
import { heightOf } from '../../plan/height';
import { isVague, present } from '../../plan/spine';
import { isRecoverable } from '../failures';
import { type Edit, editAt, NO_EDITS, RANK } from '../../overrides/edits';
import type { Frame } from '../frame';
import type { PropertyPlan } from '../../plan/property-plan';
import { ABSENT, type Run } from '../run';
import { fromFactory, SIMPLE_ARGUMENTS } from './value-objects';

type Constructor = new (...args: unknown[]) => Bag;

const ARGUMENTS = keyOfName('(arguments)');
/** A constructor that checks its arguments may take other ones. */
const TRIES = 30;

/**
 * Runs the constructor.
 * @param mayBypass Whether a constructor that needs arguments of unknown types may be left out.
 */
export function construct(run: Run, frame: Frame, mayBypass: boolean): Bag {
  const { plan } = frame;
  const type = plan.type as unknown as Constructor;
  const given = frame.edits.length === 0 ? undefined : givenArguments(frame);
  if (given) return withArguments(run, frame, given);
  if (!plan.model.decorated && frame.depth > 0 && plan.takesArguments && mayBeValueClass(plan)) {
    const declared = plan.model.parameters.at(0)?.descriptionBy('declaration')?.type ?? UNKNOWN;
    for (const argument of SIMPLE_ARGUMENTS) {
      const value = argument(run);
      const made = conforms(value, declared) && attempt(type, [value]);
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
    if (mayBypass && missesArguments) return Object.create(plan.model.prototype) as Bag;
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

/** Whether a parameter gets an argument. One that only the source tells of gets none where it can do without. */
export function isKnown(parameter: PropertyPlan): boolean {
  const { model, typing, collection } = parameter;
  const declared = model.descriptionBy('declaration')?.type;
  if (declared?.kind === 'union' && admits(declared, undefined)) return isEmitted(parameter);
  return model.filled || !typing.guessed || collection !== undefined;
}

/** Whether decorators alone tell a parameter's type. */
function isEmitted({ model }: PropertyPlan): boolean {
  const emitted = model.descriptionBy('reflection')?.type;
  return model.filled || (emitted !== undefined && !isVague(present(emitted)));
}

function givenArguments({ edits }: Frame): Map<number, unknown> | undefined {
  let given: Map<number, unknown> | undefined;
  for (const { key, action } of edits) {
    if (key === undefined && action.kind === 'argument')
      (given ??= new Map()).set(action.index, action.value);
  }
  return given;
}

function withArguments(run: Run, frame: Frame, given: Map<number, unknown> | undefined): Bag {
  const { parameters, type } = frame.plan;
  const length = Math.max(parameters.length, ...[...(given?.keys() ?? [])].map((index) => index + 1));
  const canVary = parameters.some((parameter, index) => isKnown(parameter) && !given?.has(index));
  for (let tries = 1; ; tries++) {
    const processors = run.processors?.length ?? 0;
    const args = Array.from({ length }, (_, index) => {
      run.random.branchAt(combined(frame.key, ARGUMENTS), tries * 2 ** 16 + index);
      try {
        return given?.has(index)
          ? run.force(given.get(index), NO_EDITS)
          : run.afterRefusals(2 * (tries - 1), () => argumentFor(run, frame, parameters[index]));
      } catch (error) {
        throw within(`(argument ${index})`, error);
      }
    });
    const made = attempt(type as unknown as Constructor, args);
    if ('object' in made) {
      if (given)
        keepGiven(
          frame,
          made.object,
          [...given.keys()].map((index) => args[index]),
        );
      return made.object;
    }
    if (tries === TRIES || !canVary) throw constructionFailed(type, made.cause, true);
    run.processors?.splice(processors);
  }
}

function argumentFor(run: Run, frame: Frame, parameter: PropertyPlan | undefined): unknown {
  if (!parameter || !isKnown(parameter)) return undefined;
  const { item, collection, model } = parameter;
  if (model.fill) return run.supply(model.fill, NO_EDITS);
  if (item.kind === 'class' && !collection && isCut(run, parameter)) return undefined;
  const value = run.produce(parameter.shape, omissionsFor(run, frame, parameter));
  return value === ABSENT ? undefined : value;
}

function isCut(run: Run, { shape, item, isOptional, isDeclaredRequired }: PropertyPlan): boolean {
  if (isOptional && run.isAtMaxDepth()) return true;
  return (
    run.isTooDeep(item.type) &&
    (!isDeclaredRequired || heightOf(shape, (type) => run.plan(type)) === Infinity)
  );
}

/**
 * A constructor often copies an object of options into the instance. Its optional fields are left out where the
 * class has a property of that name: that is filled by its own rules, or is meant to stay empty.
 */
function omissionsFor(run: Run, { plan }: Frame, { shape, model }: PropertyPlan): readonly Edit[] {
  const { properties } = plan.model;
  if (shape.kind !== 'class' || properties.has(model.declaredName ?? '')) return NO_EDITS;
  const { node } = run.plan(shape.type).model;
  const fields = node?.kind === 'object' ? node.fields : [];
  return fields
    .filter(({ name, isOptional }) => isOptional && properties.has(name))
    .map(({ name }) => editAt([name], { kind: 'omit' }, RANK.implied));
}

/** A property in which the constructor stored a given argument is not filled again. */
function keepGiven(frame: Frame, object: Bag, values: readonly unknown[]): void {
  frame.hasGivenArguments = true;
  for (const [name, value] of Object.entries(object)) {
    if (value === undefined || !values.includes(value)) continue;
    // An initialiser may hold the same common value by chance; then only the source tells.
    const stores = new RegExp(`this\\.${name.replace(/\W/g, '.')}\\s*=\\s*(?!true|false|null)[A-Za-z_$]`);
    const isCommon = [0, 1, '', true, false, null].includes(value as never);
    if (!isCommon || frame.plan.model.lineage.some((type) => stores.test(String(type)))) frame.pin(name);
  }
}

function attempt(type: Constructor, args: unknown[]): { object: Bag } | { cause: unknown } {
  try {
    return { object: new type(...args) };
  } catch (cause) {
    return { cause };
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
