import 'reflect-metadata';
import { loadAllUnderJest } from './support/once';

export { Builder } from './builder';
export type {
  EdgeCase,
  Explanation,
  InvalidCase,
  ParameterExplanation,
  Payload,
  PropertyExplanation,
} from './cases/types';
export type { PropertyInfo } from './overrides/customizations';
export { FixtureError, type FixtureErrorCode } from './errors';
export { Configuration, Fixture } from './fixture';
export { Gen, gen } from './gen';
export type * from './gen';
export type { Isolated, IsolateOptions, Mocked, Provider, Spy, Token } from './mocks/types';
export { Fill } from './readers/fill';
export type { FixtureOptions } from './api/options';
export type { Patch, Path, Value, ValueAt } from './api/path-types';
export type { StandardSchema } from './support/schemas';
export type { Class } from './support/values';
export { type TestOptions, withFixture } from './with-fixture';

loadAllUnderJest();
