// Mongoose itself judges: it casts an object into a document, and validates that. Nothing connects.
import { SchemaFactory } from '@nestjs/mongoose';
import { buildSchema, setGlobalOptions, Severity } from '@typegoose/typegoose';
import { expect } from 'chai';
import mongoose from 'mongoose';
import { Fixture, type FixtureOptions } from '../../../src';

setGlobalOptions({ options: { allowMixed: Severity.ALLOW } });

type Class<T = any> = new () => T;
type Model = mongoose.Model<any>;

let count = 0;

export function modelOf(schema: mongoose.Schema<any>): Model {
  schema.set('autoCreate', false).set('autoIndex', false);
  return mongoose.model(`Judge${++count}`, schema);
}

export const nestModel = (type: Class): Model => modelOf(SchemaFactory.createForClass(type));
export const typegooseModel = (type: Class): Model => modelOf(buildSchema(type));

/** Mongoose 9 warns on each call that `validateSync` is deprecated. */
function quietly<T>(action: () => T): T {
  const emitWarning = process.emitWarning.bind(process);
  process.emitWarning = () => undefined;
  try {
    return action();
  } finally {
    process.emitWarning = emitWarning;
  }
}

/** As `path:kind`, with `cast` for a value that can't be cast. */
export function faultsOf(model: Model, object: object): string[] {
  const errors = quietly(() => new model(object).validateSync())?.errors ?? {};
  return Object.entries<any>(errors).map(
    ([path, { name, kind }]) => `${path}:${name === 'ValidatorError' ? kind : 'cast'}`,
  );
}

export function validOnes<T extends object>(type: Class<T>, model: Model, options: FixtureOptions = {}): T[] {
  return Array.from({ length: 8 }, (_, seed) => {
    const object = new Fixture({ ...options, seed }).create(type) as T;
    expect(object).to.be.instanceOf(type);
    expect(faultsOf(model, object), `seed ${seed}`).to.eql([]);
    return object;
  });
}

/** Has Mongoose judge each case, and gives the invalid ones as `path:constraint`. */
export function judgedCases(type: Class, model: Model): string[] {
  const fixture = new Fixture({ seed: 1, collectionSizeRange: [1, 2] });
  for (const { label, value } of fixture.edgeCases(type)) expect(faultsOf(model, value), label).to.eql([]);
  const cases = fixture.invalidCases(type).filter(({ library }) => library === 'Mongoose');
  for (const { label, path, constraint, value, payload } of cases) {
    // Mongoose adds the index or the key of an element to its path.
    const isIt = (fault: string): boolean => fault.startsWith(path) && fault.endsWith(`:${constraint}`);
    for (const object of payload ? [value, payload] : [value])
      expect(faultsOf(model, object).some(isIt), `${label}: ${faultsOf(model, object).join()}`).to.equal(
        true,
      );
  }
  return [...new Set(cases.map(({ path, constraint }) => `${path}:${constraint}`))];
}
