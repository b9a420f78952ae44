// Makes a constructor's arguments from their types.
import { within } from '../../errors';
import { admits } from '../../model/type-tree';
import { type Edit, editAt, NO_EDITS, RANK } from '../../overrides/edits';
import { minDepthOf } from '../../plan/min-depth';
import { fieldsOf } from '../../plan/named-parameters';
import type { PropertyPlan } from '../../plan/property-plan';
import { isVague, present } from '../../plan/unwrap';
import { combined, keyOfName } from '../../random/key';
import type { Bag, Class } from '../../support/values';
import type { Frame } from '../frame';
import { ABSENT, type Run } from '../run';

/** What makes the argument at an index, in the place of its type. */
export type Makers = ReadonlyMap<number, () => unknown>;

const ARGUMENTS = keyOfName('(arguments)');
/** A constructor that checks its arguments may take other ones. */
export const CONSTRUCTOR_TRIES = 30;

/** Whether a parameter gets an argument. One that only the source tells of gets none where it can do without. */
export function isKnown(parameter: PropertyPlan): boolean {
  const { model, typing, collection } = parameter;
  const declared = model.descriptionBy('declaration')?.type;
  if (declared?.kind === 'union' && admits(declared, undefined)) return isEmitted(parameter);
  return model.filled || !typing.guessed || collection !== undefined;
}

/** Whether decorators alone tell a parameter's type. */
export function isEmitted({ model }: PropertyPlan): boolean {
  const emitted = model.descriptionBy('reflection')?.type;
  return model.filled || (emitted !== undefined && !isVague(present(emitted)));
}

/** The arguments that `withArgument` gives. */
export function givenArguments(run: Run, { edits }: Frame): Makers | undefined {
  let given: Map<number, () => unknown> | undefined;
  for (const { key, action } of edits) {
    if (key === undefined && action.kind === 'argument')
      (given ??= new Map()).set(action.index, () => run.force(action.value, NO_EDITS));
  }
  return given;
}

/** Whether another try may come up with other arguments. */
export function canVary({ plan }: Frame, makers: Makers | undefined): boolean {
  return plan.parameters.some((parameter, index) => isKnown(parameter) && !makers?.has(index));
}

/** @param tries Counted from 1. Each try has streams of its own. */
export function argumentsFor(run: Run, frame: Frame, makers: Makers | undefined, tries: number): unknown[] {
  const { parameters } = frame.plan;
  const length = Math.max(parameters.length, ...[...(makers?.keys() ?? [])].map((index) => index + 1));
  return Array.from({ length }, (_, index) => {
    run.random.branchAt(combined(frame.key, ARGUMENTS), tries * 2 ** 16 + index);
    try {
      const make = makers?.get(index);
      return make
        ? make()
        : run.afterRefusals(2 * (tries - 1), () => argumentFor(run, frame, parameters[index]));
    } catch (error) {
      throw within(`(argument ${index})`, error);
    }
  });
}

function argumentFor(run: Run, frame: Frame, parameter: PropertyPlan | undefined): unknown {
  if (!parameter || !isKnown(parameter)) return undefined;
  const { item, collection, model } = parameter;
  if (model.fill) return run.supply(model.fill, NO_EDITS);
  if (item.kind === 'class' && !collection && isCut(run, parameter)) return undefined;
  const value = run.produce(parameter.shape, omissionsFor(frame, parameter));
  return value === ABSENT ? undefined : value;
}

function isCut(run: Run, { shape, item, isOptional, isDeclaredRequired }: PropertyPlan): boolean {
  if (isOptional && run.isAtMaxDepth()) return true;
  return (
    run.isTooDeep(item.type) &&
    (!isDeclaredRequired || minDepthOf(shape, (type) => run.plan(type)) === Infinity)
  );
}

/**
 * A constructor often copies an object of options into the instance. Its optional fields are left out where the
 * class has a property of that name: that is filled by its own rules, or is meant to stay empty. All are left out of
 * an object that the constructor could do without.
 */
export function omissionsFor({ plan }: Frame, parameter: PropertyPlan): readonly Edit[] {
  const { properties } = plan.model;
  if (properties.has(parameter.model.declaredName ?? '')) return NO_EDITS;
  return fieldsOf(parameter)
    .filter(({ name, isOptional }) => isOptional && (properties.has(name) || !isKnown(parameter)))
    .map(({ name }) => editAt([name], { kind: 'omit' }, RANK.implied));
}

/** A property in which the constructor stored an argument of `withArgument` is not filled again. */
export function keepGiven(frame: Frame, object: Bag, args: readonly unknown[], given: Makers): void {
  const values = [...given.keys()].map((index) => args[index]);
  frame.hasGivenArguments = true;
  for (const [name, value] of Object.entries(object)) {
    if (value === undefined || !values.includes(value)) continue;
    // An initialiser may hold the same common value by chance; then only the source tells.
    const stores = new RegExp(`this\\.${name.replace(/\W/g, '.')}\\s*=\\s*(?!true|false|null)[A-Za-z_$]`);
    const isCommon = [0, 1, '', true, false, null].includes(value as never);
    if (!isCommon || frame.plan.model.lineage.some((type) => stores.test(String(type)))) frame.pin(name);
  }
}

export function tryNew(type: Class, args: readonly unknown[]): { object: Bag } | { cause: unknown } {
  try {
    return { object: Reflect.construct(type, args) as Bag };
  } catch (cause) {
    return { cause };
  }
}
