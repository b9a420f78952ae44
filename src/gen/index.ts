import { once } from '../support/once';
import { fromRecipe, Gen } from './gen';

export { Gen };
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

type Numbers = typeof import('./numbers');
type Strings = typeof import('./strings');
type Identifiers = typeof import('./identifiers');
type Dates = typeof import('./dates');
type Choices = typeof import('./choices');
type Collections = typeof import('./collections');
type Shapes = typeof import('./shapes');
type Sources = typeof import('./sources');
type Lazy = typeof import('./lazy');
type Stub = typeof import('./stub');

/** The members of `gen`: all that these modules export. */
export interface Generators
  extends Numbers, Strings, Identifiers, Dates, Choices, Collections, Shapes, Sources, Lazy, Stub {}

/** Stands in for a module's functions, and loads it at the first call: a test file pays for what it uses. */
function family<M, K extends keyof M>(load: () => M, names: readonly K[]): Pick<M, K> {
  const loaded = once(load as () => Record<K, (...args: unknown[]) => Gen<unknown>>);
  const members = names.map((name) => [name, (...args: unknown[]) => adopt(loaded()[name](...args))]);
  return Object.fromEntries(members) as Pick<M, K>;
}

/** A module that loads after `jest.resetModules()` has a `Gen` class of its own, which knows no engine. */
function adopt(made: Gen<unknown>): Gen<unknown> {
  return made instanceof Gen ? made : Object.assign(fromRecipe(made), made);
}

/** The generators. Each checks its arguments at once, and returns an immutable `Gen`. */
export const gen: Generators = Object.freeze({
  ...family(() => require('./numbers') as Numbers, ['int', 'float', 'decimal', 'bigint', 'boolean']),
  ...family(() => require('./strings') as Strings, ['char', 'string', 'pattern', 'bytes']),
  ...family(() => require('./identifiers') as Identifiers, ['uuid', 'email', 'cnpj']),
  ...family(() => require('./dates') as Dates, ['date', 'past', 'future']),
  ...family(
    () => require('./choices') as Choices,
    ['constant', 'pick', 'enum', 'oneOf', 'weighted', 'shuffle', 'subset'],
  ),
  ...family(() => require('./collections') as Collections, ['array', 'set', 'map', 'record']),
  ...family(() => require('./shapes') as Shapes, ['tuple', 'object', 'promise']),
  ...family(() => require('./sources') as Sources, ['of', 'from', 'sequence', 'subclassOf']),
  ...family(() => require('./lazy') as Lazy, ['lazy']),
  ...family(() => require('./stub') as Stub, ['stub']),
});
