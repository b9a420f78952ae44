import 'reflect-metadata';
import { inspect } from 'node:util';
import { expect } from 'chai';
import { Fixture, type FixtureOptions } from '../../../src';
import { CLOCK, faultsOf } from '../../judge';

export const NOW = CLOCK.getTime();

export function plausibleFixture(options: FixtureOptions = {}): Fixture {
  return new Fixture({ values: 'plausible', seed: 1, clock: CLOCK, ...options });
}

/** A class with one property of a given name, as the compiler would emit it. */
export function classNaming(name: string, type, ...decorators: PropertyDecorator[]): new () => any {
  class Subject {}
  Reflect.defineMetadata('design:type', type, Subject.prototype, name);
  for (const decorator of decorators) decorator(Subject.prototype, name);
  return Subject;
}

/** Objects that class-validator has judged. */
export function manyValid<T extends object>(
  type: new () => T,
  fixture = plausibleFixture(),
  count = 30,
): T[] {
  const objects = fixture.createMany(type, count) as T[];
  for (const object of objects) expect(faultsOf(object), inspect(object)).to.eql([]);
  return objects;
}

export function valuesNamed(name: string, type, ...decorators: PropertyDecorator[]): any[] {
  return manyValid(classNaming(name, type, ...decorators)).map((object) => object[name]);
}

export function allMatch(values: readonly unknown[], pattern: RegExp): void {
  expect(values).not.to.eql([]);
  for (const value of values) expect(value).to.match(pattern);
}

export function allWithin(values: readonly unknown[], min: number, max: number): void {
  expect(values).not.to.eql([]);
  for (const value of values) expect(Number(value)).to.be.within(min, max);
}
