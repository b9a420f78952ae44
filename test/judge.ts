import { expect } from 'chai';
import { plainToInstance } from 'class-transformer';
import { validateSync } from 'class-validator';
import { Fixture, FixtureError, type FixtureOptions } from '../src';

export const CLOCK = new Date('2030-06-15T12:00:00.000Z');

/** What the real class-validator reports, as `path:constraint`. */
export function faultsOf(object, options = {}): string[] {
  const flatten = (errors, prefix) =>
    errors.flatMap((error) => [
      ...Object.keys(error.constraints ?? {}).map((key) => `${prefix}${error.property}:${key}`),
      ...flatten(error.children ?? [], `${prefix}${error.property}.`),
    ]);
  return flatten(validateSync(object, { forbidUnknownValues: false, ...options }), '');
}

/** Makes objects under many seeds, and has class-validator judge each. */
export function validOnes<T extends object>(
  type: new (...args) => T,
  options: FixtureOptions = {},
  seeds = 25,
): T[] {
  return Array.from({ length: seeds }, (_, seed) => {
    const object = new Fixture({ ...options, seed }).create(type) as T;
    expect(object).to.be.instanceOf(type);
    expect(faultsOf(object, { groups: options.groups }), `seed ${seed}`).to.eql([]);
    return object;
  });
}

/** What a server makes of a payload. */
export function received<T>(type: new () => T, payload, options?): T {
  return plainToInstance(type, JSON.parse(JSON.stringify(payload)) as object, options);
}

export function failure(action: () => unknown): FixtureError {
  try {
    action();
  } catch (error) {
    if (error instanceof FixtureError) return error;
    throw error;
  }
  return expect.fail('nothing was thrown');
}

/** A class with one property, `value`, as the compiler would emit it. Without a type, as esbuild would. */
export function classWith(type, ...decorators: PropertyDecorator[]): new () => { value: any } {
  class Subject {
    value;
  }
  if (type) Reflect.defineMetadata('design:type', type, Subject.prototype, 'value');
  for (const decorator of decorators) decorator(Subject.prototype, 'value');
  return Subject;
}

export function valuesOf(type, ...decorators: PropertyDecorator[]): any[] {
  return validOnes(classWith(type, ...decorators)).map(({ value }) => value);
}

export function countObjects(root, seen = new Set()): number {
  if (typeof root !== 'object' || root === null || seen.has(root)) return 0;
  seen.add(root);
  return Object.values(root).reduce<number>(
    (sum, child) => sum + countObjects(child, seen),
    Array.isArray(root) || root instanceof Date ? 0 : 1,
  );
}
