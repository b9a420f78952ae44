import { isMethodName } from '../support/method-names';
import { once } from '../support/once';
import { type Bag, type Class, isPlainObject } from '../support/values';
import { show } from '../support/words';
import { exceedsLimits, traitsOfParts } from './draws';
import { drawFields, type Field, fieldOf, partOfField } from './fields';
import { type Drawable, Gen, type Literal } from './gen';
import { badArgument, checkOptions } from './options';
import type { Scope } from './scope';

/** What can supply a `T`: a source of it, or a primitive that is one. */
export type PartOf<T> =
  | Class<T>
  | Drawable<T>
  | (unknown extends T ? Literal : Extract<T, Literal>)
  | (string extends T ? StringConstructor : never)
  | (number extends T ? NumberConstructor : never)
  | (boolean extends T ? BooleanConstructor : never)
  | (bigint extends T ? BigIntConstructor : never);

type Method<R = unknown> = (...args: never) => R;

/** For each method, the source of its result. */
export type StubMethods<T> = {
  readonly [K in keyof T as NonNullable<T[K]> extends Method ? K : never]?: NonNullable<T[K]> extends Method<
    infer R
  >
    ? PartOf<R>
    : never;
};

export interface StubOptions<T> {
  /** Sources for the members that are not methods: at run time, nothing else tells the two kinds apart. */
  readonly properties?: { readonly [K in keyof T]?: PartOf<T[K]> };
}

const doNothing = (): void => {};

class Stub {}

/** An interface leaves no list of its methods behind, so whatever could be the name of one is answered. */
const STUB_PROTOTYPE: object = new Proxy(Stub.prototype, {
  get: (target, name, receiver): unknown =>
    typeof name === 'string' && !(name in target) && isMethodName(name)
      ? doNothing
      : Reflect.get(target, name, receiver),
});

/**
 * Stands in for an interface. Each listed method returns one generated value, the same at every call; any
 * other method does nothing.
 */
export function stub<T extends object>(methods?: StubMethods<T>, options?: StubOptions<T>): Gen<T>;
export function stub(methods: object = {}, options: { readonly properties?: object } = {}): Gen<unknown> {
  checkOptions('gen.stub', options, ['properties']);
  const results = readMembers(methods);
  const properties = readMembers(options.properties ?? {});
  for (const { name } of results) {
    if (name === 'then')
      throw badArgument('gen.stub', 'a "then" method would make await hang.', 'Use gen.promise.');
    if (properties.some((property) => property.name === name)) {
      throw badArgument('gen.stub', `"${name}" is both a method and a property.`, 'Keep one of the two.');
    }
  }
  const calls = results.map((field) => ({
    ...field,
    source: new Gen((scope) => methodOf(scope, field.source)),
  }));
  const fields = [...properties, ...calls];
  const traits = traitsOfParts(properties.map(({ source }) => source));
  return new Gen((scope) => drawFields(scope, fields, Object.create(STUB_PROTOTYPE) as Bag), traits);
}

function readMembers(members: unknown): Field[] {
  if (!isPlainObject(members)) {
    const fix = 'Write it as gen.stub<Users>({ count: gen.int() }).';
    throw badArgument('gen.stub', `expected an object of sources, but got ${show(members)}.`, fix);
  }
  return Object.entries(members).map(([name, part]) => fieldOf(name, partOfField('gen.stub', name, part)));
}

function methodOf(scope: Scope, result: Gen<unknown>): () => unknown {
  if (!result.traits.nests && !exceedsLimits(result, scope)) {
    const value = result.draw(scope);
    return () => value;
  }
  // A fluent interface returns more of itself without end, so such a result waits for the first call.
  const { random } = scope;
  const start = random.position();
  return once(() => {
    const resume = random.position();
    random.moveTo(start);
    try {
      return result.draw(scope);
    } finally {
      random.moveTo(resume);
    }
  });
}
