// Looks for a call of a constructor that takes some values which are decided, by varying the other arguments.
import { conforms } from '../../model/conforms';
import { admits } from '../../model/type-tree';
import { editAt, NO_EDITS } from '../../overrides/edits';
import type { NamedParameter } from '../../plan/named-parameters';
import { DAY } from '../../support/time';
import { type Bag, isDate } from '../../support/values';
import { propertyOf } from '../choices/fit';
import { isRecoverable } from '../failures';
import type { Frame } from '../frame';
import { ABSENT, type Run } from '../run';
import { mayBeInitialised } from '../sources/defaults';
import { isAccepted } from '../values/acceptance';
import { argumentsFor, canVary, CONSTRUCTOR_TRIES, type Makers, omissionsFor, tryNew } from './arguments';
import { dependsOnOthers, valueAhead } from './made-ahead';

export type Values = ReadonlyMap<NamedParameter, unknown>;

/** A call that the constructor took. */
export interface Call {
  readonly object: Bag;
  readonly args: readonly unknown[];
  /** The values among those that are meant for properties. */
  readonly values: Values;
}

export type Outcome = Call | { readonly cause: unknown };

/** @param others The named parameters that are free to vary. */
export function findCall(
  run: Run,
  frame: Frame,
  given: Makers | undefined,
  decided: Values,
  others: readonly NamedParameter[],
): Outcome {
  for (let tries = 1; ; tries++) {
    const processors = run.processors?.length ?? 0;
    const values = new Map([...decided, ...propertyValues(run, frame, others, tries)]);
    const makers = makersAround(run, frame, given, [...values.keys()]);
    const start = { args: argumentsFor(run, frame, makers, tries), values: new Map() };
    const outcome = callWith(frame, start, values);
    if ('object' in outcome) return outcome;
    const isLast = tries === CONSTRUCTOR_TRIES || !(canVary(frame, makers) || others.length > 0);
    for (const neighbour of isLast ? neighboursOf(run, frame, decided, others) : []) {
      const near = callWith(frame, start, new Map([...values, neighbour]));
      if ('object' in near) return near;
    }
    run.processors?.splice(processors);
    if (isLast) return outcome;
  }
}

/** Runs the constructor with some values put into the arguments of another call. */
export function callWith({ plan }: Frame, before: Omit<Call, 'object'>, values: Values): Outcome {
  const args = [...before.args];
  for (const [{ name, index, isField }, value] of values) {
    if (!isField) args[index] = value === ABSENT ? undefined : value;
    else if (value !== ABSENT) args[index] = { ...(args[index] as Bag), [name]: value };
  }
  const made = tryNew(plan.type, args);
  if (!('object' in made)) return made;
  return {
    object: made.object,
    args,
    values: before.values.size === 0 ? values : new Map([...before.values, ...values]),
  };
}

/**
 * A decorated property replaces whatever the constructor stored in it. So the constructor gets the property's own
 * value, and what it computes from that stays true.
 */
function propertyValues(
  run: Run,
  frame: Frame,
  parameters: readonly NamedParameter[],
  tries: number,
): Values {
  const values = new Map<NamedParameter, unknown>();
  for (const parameter of parameters) {
    const property = propertyOf(run, frame.plan.type, parameter.name);
    if (!property?.model.isDecorated || property.item.kind !== 'value' || dependsOnOthers(property)) continue;
    if (frame.madeAhead?.has(parameter.name)) continue;
    const mayHaveDefault = !parameter.type || parameter.isField || admits(parameter.type, undefined);
    if (run.settings.defaults === 'keep' && mayHaveDefault && mayBeInitialised(frame.plan, parameter.name))
      continue;
    try {
      const value = valueAhead(run, frame, property, NO_EDITS, tries);
      if (value !== ABSENT && (!parameter.type || conforms(value, parameter.type)))
        values.set(parameter, value);
    } catch (error) {
      // It comes again in the property's turn, where there may be a way around it.
      if (!isRecoverable(error)) throw error;
    }
  }
  return values;
}

/** Nothing is made for a parameter, or for a field of an object of options, that has its value already. */
function makersAround(
  run: Run,
  frame: Frame,
  given: Makers | undefined,
  taken: readonly NamedParameter[],
): Makers {
  const makers = new Map(given);
  for (const { index, isField } of taken) {
    makers.set(index, () => {
      if (!isField) return undefined;
      const parameter = frame.plan.parameters[index];
      const names = taken.filter((each) => each.index === index).map(({ name }) => name);
      const omissions = names.map((name) => editAt([name], { kind: 'omit' }));
      const options = run.produce(parameter.shape, [...omissionsFor(frame, parameter), ...omissions]);
      return options === ABSENT ? {} : options;
    });
  }
  return makers;
}

/** Chance seldom gives a number that is in order with a small one, and all dates are the same instant. */
function neighboursOf(
  run: Run,
  { plan }: Frame,
  decided: Values,
  others: readonly NamedParameter[],
): [NamedParameter, unknown][] {
  const near = [...decided.values()].flatMap((value) =>
    [1, -1, 0].flatMap((step): unknown[] => {
      if (isDate(value)) return [new Date(value.getTime() + step * DAY)];
      if (typeof value === 'bigint') return [value + BigInt(step)];
      return typeof value === 'number' ? [value + step] : [];
    }),
  );
  return others.flatMap((parameter) => {
    const own = parameter.isField ? undefined : plan.parameters.at(parameter.index);
    const shape = (propertyOf(run, plan.type, parameter.name) ?? own)?.shape;
    const suits = (value: unknown): boolean =>
      (parameter.type ? conforms(value, parameter.type) : shape !== undefined) &&
      (!shape || (Object(value) instanceof shape.type && isAccepted(run, shape, value)));
    return near.filter(suits).map((value): [NamedParameter, unknown] => [parameter, value]);
  });
}
