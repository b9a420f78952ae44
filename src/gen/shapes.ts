import { promiseOf } from '../support/promises';
import { isPlainObject } from '../support/values';
import { didYouMean, show } from '../support/words';
import { drawElements, orNothing, traitsOfParts } from './draws';
import { ABSENT, drawFields, fieldOf, partOfField } from './fields';
import {
  fromRecipe,
  Gen,
  isDrawable,
  type Made,
  type MadeOfPart,
  type Part,
  partToGen,
  type Source,
  toGen,
} from './gen';
import { badArgument, checkOptions } from './options';

/** For each field a source, a primitive that stands for itself, or a nested shape. */
export interface Shape {
  readonly [name: string]: Part | Shape;
}

type MadeOfField<F> = F extends Part ? MadeOfPart<F> : MadeOfShape<F>;
type Flat<T> = { [K in keyof T]: T[K] } & {};

/** The type of a shape's objects, in which the keys `O` are optional. */
export type MadeOfShape<S, O = never> = Flat<
  { -readonly [K in keyof S as Exclude<K, O>]: MadeOfField<S[K]> } & {
    -readonly [K in keyof S as Extract<K, O>]?: MadeOfField<S[K]>;
  }
>;

export interface ObjectOptions<O> {
  /** The fields that are left out half of the time, or `true` for all. Default: none. */
  readonly optional?: O;
}

/** Plain objects of a shape. */
export function object<const S extends Shape, const O extends readonly (keyof S)[] | boolean = false>(
  shape: S,
  options?: ObjectOptions<O>,
): Gen<MadeOfShape<S, O extends readonly (infer K)[] ? K : O extends true ? keyof S : never>>;
export function object(shape: Shape, options: ObjectOptions<unknown> = {}): Gen<unknown> {
  if (!isPlainObject(shape)) {
    const fix = 'Write it as gen.object({ id: gen.uuid() }). For a class, use gen.of(TheClass).';
    throw badArgument('gen.object', `expected a shape, but got ${show(shape)}.`, fix);
  }
  checkOptions('gen.object', options, ['optional']);
  return ofShape(shape, readOptional(Object.keys(shape), options.optional), []);
}

/** Arrays with one value from each source, in order. */
export function tuple<const P extends readonly Part[]>(
  ...sources: P
): Gen<{ -readonly [K in keyof P]: MadeOfPart<P[K]> }>;
export function tuple(...sources: Part[]): Gen<unknown> {
  const parts = sources.map((source) => partToGen(source));
  return new Gen((scope) => {
    scope.reserveValues(parts.length);
    return drawElements(scope, parts.length, (index) => parts[index].draw(scope));
  }, traitsOfParts(parts));
}

/** Promises that are resolved with a source's values. */
export function promise<S extends Source>(source: S): Gen<Promise<Awaited<Made<S>>>> {
  return toGen(source).map((value) => promiseOf(value as Awaited<Made<S>>));
}

function ofShape(shape: Shape, optional: readonly string[], outer: readonly Shape[]): Gen<unknown> {
  if (outer.includes(shape)) {
    throw badArgument('gen.object', 'the shape contains itself.', 'Use gen.lazy(() => ...) for recursion.');
  }
  const fields = Object.entries(shape).map(([name, part]) => {
    const isShape = isPlainObject(part) && !isDrawable(part);
    const source = isShape
      ? ofShape(part as Shape, [], [...outer, shape])
      : partOfField('gen.object', name, part);
    return fieldOf(name, optional.includes(name) ? fromRecipe(orNothing(source, ABSENT, 0.5)) : source);
  });
  return new Gen((scope) => drawFields(scope, fields, {}), traitsOfParts(fields.map(({ source }) => source)));
}

function readOptional(names: readonly string[], optional: unknown = false): readonly string[] {
  if (typeof optional === 'boolean') return optional ? names : [];
  if (!Array.isArray(optional)) {
    throw badArgument(
      'gen.object',
      `optional must be an array of field names or true, but got ${show(optional)}.`,
    );
  }
  const listed = optional.map(String);
  const unknown = listed.find((name) => !names.includes(name));
  if (unknown === undefined) return listed;
  throw badArgument(
    'gen.object',
    `the optional field "${unknown}" is not in the shape.`,
    didYouMean(unknown, names),
  );
}
