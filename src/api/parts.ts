// What the engine is put together from: the readers, and the finishing steps.
import type { Parts } from '../engine/run';
import { Planner } from '../plan/planner';
import { Catalog } from '../readers/catalog';
import { classTransformerReader } from '../readers/class-transformer';
import { classValidatorReader } from '../readers/class-validator';
import { fillReader } from '../readers/fill';
import { graphqlReader } from '../readers/graphql';
import { mikroOrmReader } from '../readers/mikro-orm';
import { mongooseReader } from '../readers/mongoose';
import type { Reader } from '../readers/reader';
import { swaggerReader } from '../readers/swagger';
import { typeormReader } from '../readers/typeorm';
import { lazily } from '../support/once';
import type { Class } from '../support/values';
import { exactFieldsReader } from '../readers/exact-fields';

/** To support another library, write its reader and list it here. */
const READERS: readonly Reader[] = [
  classValidatorReader,
  typeormReader,
  mikroOrmReader,
  classTransformerReader,
  swaggerReader,
  // These two add to what the others have found, and GraphQL to what Mongoose has.
  mongooseReader,
  graphqlReader,
  fillReader,
  exactFieldsReader,
];

/** This runs for each class in each call, and separate call sites let each reader be inlined. */
function versionOfAny(type: Class): number {
  return (
    classValidatorReader.versionOfAny(type) +
    typeormReader.versionOfAny(type) +
    classTransformerReader.versionOfAny(type) +
    swaggerReader.versionOfAny(type) +
    fillReader.versionOfAny(type)
  );
}

// Most classes need no search, and are no entities or schemas, so these are loaded at their first use.
const entities = lazily(() => require('../entities') as typeof import('../entities'));
const search = lazily(() => require('../search/settle') as typeof import('../search/settle'));
const schemas = lazily(() => require('../schemas') as typeof import('../schemas'));

export const PARTS: Parts = {
  planner: new Planner(new Catalog(READERS, versionOfAny)),
  settle: (run, frame, isFinal) => search().settle(run, frame, isFinal),
  relationValue: (...property) => entities().relationValue(...property),
  transformedValue: (...property) => entities().transformedValue(...property),
  alignKeys: (run, frame) => entities().alignKeys(run, frame),
  completeEntity: (run, frame, afterChange) => entities().completeEntity(run, frame, afterChange),
  fromSchema: (run, type, edits) => schemas().fromSchema(run, type, edits),
  fromBox: (run, box, edits) => schemas().fromBox(run, box, edits),
};
