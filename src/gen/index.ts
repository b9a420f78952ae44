// `gen`, whose members are loaded at the first call of one: many test files only ever call `create`.
import { lazily } from '../support/once';

export { Gen } from './gen';
export type { Drawable, Literal, Made, MadeOfPart, Part, Source } from './gen';
export type { Alphabet, AlphabetName, CharacterRange } from './alphabet';
export type { RecordOf } from './collections';
export type { Instant, RelativeDateOptions } from './dates';
export type { CnpjOptions, EmailOptions, UuidOptions } from './identifiers';
export type { LengthOptions, Lengths } from './lengths';
export type { DecimalOptions } from './numbers';
export type { BiasOptions, RangeOptions } from './options';
export type { MadeOfShape, ObjectOptions, Shape } from './shapes';
export type { GenContext } from './sources';
export type { Bytes, CharOptions, StringOptions } from './strings';
export type { PartOf, StubMethods, StubOptions } from './stub';

type Members = typeof import('./generators');

/** The members of `gen`. */
export interface Generators extends Members {}

const members = lazily(() => require('./generators') as Members);

function member<K extends keyof Members>(name: K): Members[K] {
  return ((...args: unknown[]) => Reflect.apply(members()[name], undefined, args)) as Members[K];
}

/** The generators. Each checks its arguments at once, and returns an immutable `Gen`. */
export const gen: Generators = Object.freeze({
  int: member('int'),
  float: member('float'),
  decimal: member('decimal'),
  bigint: member('bigint'),
  boolean: member('boolean'),
  char: member('char'),
  string: member('string'),
  pattern: member('pattern'),
  bytes: member('bytes'),
  uuid: member('uuid'),
  email: member('email'),
  cnpj: member('cnpj'),
  date: member('date'),
  past: member('past'),
  future: member('future'),
  constant: member('constant'),
  pick: member('pick'),
  enum: member('enum'),
  oneOf: member('oneOf'),
  weighted: member('weighted'),
  shuffle: member('shuffle'),
  subset: member('subset'),
  array: member('array'),
  set: member('set'),
  map: member('map'),
  record: member('record'),
  tuple: member('tuple'),
  object: member('object'),
  promise: member('promise'),
  of: member('of'),
  from: member('from'),
  sequence: member('sequence'),
  subclassOf: member('subclassOf'),
  lazy: member('lazy'),
  stub: member('stub'),
});
