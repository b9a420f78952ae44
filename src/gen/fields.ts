import { FixtureError, within } from '../errors';
import { type Key, keyOfName } from '../random/key';
import type { Bag } from '../support/values';
import { moveOn } from './draws';
import { type Gen, type Part, partToGen } from './gen';
import { badArgument } from './options';
import type { Scope } from './scope';

/** A named part of a shape. Its stream depends on its name alone, so other fields may come and go. */
export interface Field {
  readonly name: string;
  readonly key: Key;
  readonly source: Gen<unknown>;
}

/** What a field's source gives where the field is to be left out. */
export const ABSENT: unique symbol = Symbol('absent');

export function fieldOf(name: string, source: Gen<unknown>): Field {
  return { name, key: keyOfName(name), source };
}

/** Reads a field's part; an error names the field. */
export function partOfField(where: string, name: string, part: unknown): Gen<unknown> {
  try {
    return partToGen(part as Part);
  } catch (error) {
    if (!(error instanceof FixtureError) || error.code !== 'INVALID_OPTION') throw error;
    throw badArgument(`${where}, "${name}"`, error.reason, error.fix);
  }
}

export function drawFields(scope: Scope, fields: readonly Field[], target: Bag): Bag {
  const { random } = scope;
  const start = random.position();
  scope.reserveValues(1);
  for (const { name, key, source } of fields) {
    random.branch(start, key);
    try {
      const value = source.draw(scope);
      if (value === ABSENT) continue;
      if (name !== '__proto__') target[name] = value;
      else
        Object.defineProperty(target, name, { value, enumerable: true, writable: true, configurable: true });
    } catch (error) {
      throw within(`.${name}`, error);
    }
  }
  moveOn(random, start);
  return target;
}
