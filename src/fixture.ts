import { Builder, type GuardedClass, type Type } from './builder';
import { classArgument, functionArgument, nameArgument } from './api/arguments';
import type { EdgeCase, Explanation, InvalidCase, Payload } from './cases/types';
import { FluentOptions } from './configuration';
import type { Edit } from './overrides/edits';
import { AS_RECIPE } from './overrides/recipe';
import { FixtureState } from './engine/fixture-state';
import type { PropertyInfo } from './overrides/customizations';
import { FixtureError, invalidOption } from './errors';
import { type Made, type Source, toGen } from './gen/gen';
import { setHost } from './gen/host';
import {
  isFromSchema,
  makeEndlessly,
  makeMany,
  makeManyAsync,
  mocks,
  payloads,
  casesAndExplain,
} from './api/create-many';
import { countOf, type FixtureOptions, settingsOf } from './api/options';
import { PARTS } from './api/parts';
import type { Value } from './api/path-types';
import type { Isolated, IsolateOptions, Mocked } from './mocks/types';
import { once } from './support/once';
import { declarations } from './readers/declarations';
import { type Bag, type Class, classOf } from './support/values';
import { nameOf, show } from './support/words';
import { asClass, type InputOf, type OutputOf, type SchemaSource } from './support/schemas';

/** The options, in the fluent spelling. */
export class Configuration extends FluentOptions {
  static configure(): Configuration {
    return new Configuration();
  }

  fixture(): Fixture {
    return new Fixture(this);
  }
}

type Primitive = StringConstructor | NumberConstructor | BooleanConstructor | BigIntConstructor;
type Blueprint<T> = Class<T> | Builder<T>;
type Customiser<T, In = T> = (builder: Builder<T, In>) => Builder<T, In>;
/** What has paths and rules for an input of some type. */
// oxlint-disable-next-line typescript/no-explicit-any -- a builder's output is of no matter here
type InputBlueprint<In> = SchemaSource<In, unknown> | Builder<any, In> | Class<In>;

const SET_TRIES = 100;

/** With the method `spy` in it, the parameter of the option `spy` would have no type where it is written in place. */
export type OptionsOrConfiguration = FixtureOptions | Omit<Configuration, 'spy'>;

/** Makes valid data, and mocks that return such data, from classes, TypeScript types and schemas. */
export class Fixture {
  /** @internal */
  readonly state: FixtureState;

  constructor(options?: OptionsOrConfiguration) {
    this.state = new FixtureState(
      PARTS,
      options instanceof FluentOptions ? options.settings : settingsOf(options as FixtureOptions | undefined),
    );
  }

  static fixture(options?: OptionsOrConfiguration): Fixture {
    return new Fixture(options);
  }

  static configuration(): Configuration {
    return new Configuration();
  }

  /** Makes one value: for a class, the whole graph, of real instances. */
  create<S extends Source>(source: S): Made<S>;
  create<T>(source: Source<T> | GuardedClass<T>): T;
  create(source: unknown): unknown {
    return this.state.open().draw(source);
  }

  /** @param count Default: `streamSize`. */
  createMany<S extends Source>(source: S, count?: number): Made<S>[];
  createMany<T>(source: Source<T> | GuardedClass<T>, count?: number): T[];
  createMany(source: unknown, count?: number): unknown[] {
    return makeMany(this.state, checked(source), count);
  }

  /** Like `create`, and waits for each processor in turn. */
  async createAsync<S extends Source>(source: S): Promise<Made<S>> {
    return (await this.createManyAsync(source, 1))[0];
  }

  async createManyAsync<S extends Source>(source: S, count?: number): Promise<Made<S>[]> {
    return (await makeManyAsync(this.state, checked(source), count)) as Made<S>[];
  }

  /** A lazy, endless iterable. */
  stream<S extends Source>(source: S): IterableIterator<Made<S>> {
    return makeEndlessly(this.state, checked(source)) as IterableIterator<Made<S>>;
  }

  /** Adds new items to an array or a set, and returns it. The count defaults to `streamSize`. */
  addManyTo<T, C extends T[] | Set<T>>(
    collection: C & (T[] | Set<T>),
    source: SourceOf<T>,
    count?: number,
  ): C {
    const target: unknown = collection;
    if (!Array.isArray(target) && !(target instanceof Set)) {
      throw invalidOption(`addManyTo needs an array or a Set first, but got ${show(target)}.`);
    }
    const items = makeMany(this.state, checked(source), count);
    if (target instanceof Set) for (const item of this.allNew(items, target, source)) target.add(item);
    else for (const item of items) target.push(item);
    return collection;
  }

  /** Fills what is `undefined` in an instance, and in those that it holds, around what is set. Returns it. */
  fill<T extends object>(object: T): T {
    const type = classOf(object);
    if (!type || !Object.isExtensible(object)) {
      throw invalidOption(
        `fill needs an instance of a class that can be changed, but got ${show(object)}.`,
        'To make a new object around some values, use fixture.build(TheClass).with(values).create().',
      );
    }
    this.state.open().fill(object as Bag, type);
    return object;
  }

  /**
   * Loads the modules of the classes that these hold. It is only needed with `class-fixture/types`, where a class
   * is imported as a type and its module can't be loaded synchronously.
   */
  async load(...types: (Type | { create(): unknown })[]): Promise<void> {
    for (const type of types)
      await declarations.reader?.load(this.builderOf('load', type as Blueprint<unknown>).type);
  }

  /** Runs the constructor alone, with arguments from `design:paramtypes`. */
  construct<T>(type: Class<T>): T {
    return this.builderOf('construct', type).construct();
  }

  build<S extends SchemaSource>(schema: S): Builder<OutputOf<S>, InputOf<S>>;
  build<C extends Primitive>(type: C): Builder<Made<C>>;
  build<T>(type: Class<T>): Builder<T>;
  build<T>(type: GuardedClass<T>): Builder<T>;
  build(type: unknown): Builder<unknown> {
    return new Builder(this.state, classArgument('build', type));
  }

  /** The JSON that a client would send: valid after `plainToInstance`. */
  createPayload(source: Source): Payload {
    return payloads().createPayload(this.state, source) as Payload;
  }

  /** The query string that a client would send, without its `?`: valid after `querystring.parse` and `plainToInstance`. */
  createQuery(source: Source): string {
    return payloads().createQuery(this.state, source);
  }

  /** For each constraint at each path, an otherwise valid object that breaks it. */
  invalidCases<T>(type: InputBlueprint<T>): InvalidCase<T>[] {
    return casesAndExplain().invalidCases(
      this.state,
      this.builderOf('invalidCases', type)[AS_RECIPE](),
    ) as InvalidCase<T>[];
  }

  /** Valid objects at each bound, with each enum member and subtype, and with each optional property absent. */
  edgeCases<T>(type: InputBlueprint<T>): EdgeCase<T>[] {
    return casesAndExplain().edgeCases(
      this.state,
      this.builderOf('edgeCases', type)[AS_RECIPE](),
    ) as EdgeCase<T>[];
  }

  /** What is known of each property, and what was guessed, left out or not verified. */
  explain<T>(type: InputBlueprint<T>): Explanation {
    return this.builderOf('explain', type).explain();
  }

  /**
   * Makes a real instance of a class, with a mock for each of its dependencies. The methods of those are spies, and
   * return data of their declared types. Like `mock` and `mocker`, it needs `class-fixture/types`.
   */
  isolate<T>(type: Class<T> | GuardedClass<T>, options?: IsolateOptions): Isolated<T> {
    return mocks().isolate(this.state, classArgument('isolate', type), options) as Isolated<T>;
  }

  /**
   * Makes one mock, of a class or of a `typeOf`.
   * @param members Used in the place of the made ones. A function becomes the default of a spy.
   */
  mock<T>(
    type: Class<T> | GuardedClass<T>,
    members?: Partial<[T][T extends unknown ? 0 : never]>,
  ): Mocked<T> {
    return mocks().mock(this.state, classArgument('mock', type), members) as Mocked<T>;
  }

  /**
   * For `useMocker` of Nest's testing module.
   * @param consumers The classes whose dependencies it is to mock. They tell the type behind a string or a symbol.
   */
  mocker(...consumers: readonly Type[]): (token?: unknown) => unknown {
    return mocks().mocker(
      this.state,
      consumers.map((type) => classArgument('mocker', type)),
    );
  }

  /** Sets the default for a type: a value, a `Gen`, a `Builder`, or a class that stands in for it. */
  register<S extends SchemaSource>(
    schema: S,
    input: Value<InputOf<S>> | SchemaSource<InputOf<S>, unknown>,
  ): this;
  register<C extends Type>(type: C, value: Value<Made<C>> | Class<Made<C>>): this;
  register(type: unknown, value: unknown): this {
    const key = classArgument('register', type);
    const standIn = key === Function ? undefined : asClass(value);
    this.state.customizations.register(key, standIn ? this.build(standIn) : value);
    return this;
  }

  /** Makes one value, returns it, and reuses it wherever its type occurs from now on. */
  freeze<S extends Type | SchemaSource | { create(): unknown }>(type: S): Made<S> {
    const builder = this.builderOf('freeze', type as Blueprint<unknown>);
    const run = this.state.openAside();
    const hasInput = isFromSchema(builder);
    if (hasInput) run.schemaForm = 'both';
    const made = run.draw(builder);
    const { input, output } = hasInput ? (made as Bag) : { input: made, output: made };
    this.state.customizations.register(builder.type, input);
    return output as Made<S>;
  }

  /** Applies a builder's calls wherever the class, or a subclass, occurs. Calls add up. */
  customize<S extends SchemaSource>(schema: S, customiser: Customiser<InputOf<S>>): this;
  customize<T>(type: Class<T>, customiser: Customiser<T>): this;
  customize(given: unknown, customiser: Customiser<unknown>): this {
    const type = classArgument('customize', given);
    this.state.customizations.customise(type, this.editsOf('customize', type, customiser)());
    return this;
  }

  /** Gives a source to every property that passes the test. On a collection, it may be the elements' source. */
  rule(test: (property: PropertyInfo) => boolean, source: unknown): this {
    if (source === undefined) toGen(source as never);
    const type = asClass(source);
    this.state.customizations.addRule(functionArgument('rule', test), type ? this.build(type) : source);
    return this;
  }

  /** Names a set of builder calls, for `using`. */
  template<S extends SchemaSource>(
    schema: S,
    name: string,
    customiser: Customiser<OutputOf<S>, InputOf<S>>,
  ): this;
  template<T>(type: Class<T>, name: string, customiser: Customiser<T>): this;
  template(given: unknown, name: string, customiser: Customiser<unknown>): this {
    const type = classArgument('template', given);
    const edits = this.editsOf('template', type, customiser);
    this.state.customizations.addTemplate(type, nameArgument('template', name), edits);
    return this;
  }

  /** Runs set-up functions, such as modules of templates, on this fixture. */
  use(...setups: ((fixture: Fixture) => unknown)[]): this {
    for (const setup of setups) functionArgument('use', setup)(this);
    return this;
  }

  /**
   * Jumps to a record: the next value is the one that a new fixture with this seed makes after `index` others.
   * What `unique` has handed out is forgotten, and every `sequence` goes on from `index + 1`.
   */
  seek(index: number): this {
    this.state.seek(countOf("seek's index", index));
    return this;
  }

  private builderOf<T>(method: string, type: InputBlueprint<T>): Builder<T> {
    return type instanceof Builder ? type : new Builder(this.state, classArgument(method, type));
  }

  private editsOf<T>(method: string, type: Class<T>, customiser: Customiser<T>): () => readonly Edit[] {
    const start = new Builder<T>(this.state, type);
    functionArgument(method, customiser);
    return once(() => {
      const result: unknown = customiser(start);
      if (result instanceof Builder) return result.edits;
      throw invalidOption(
        `The function given to ${method}(${nameOf(type)}) returned ${show(result)}, not a builder.`,
        'Builders are immutable, so return the last one: (b) => b.with(...)',
      );
    });
  }

  private allNew(items: unknown[], taken: ReadonlySet<unknown>, source: unknown): Set<unknown> {
    const fresh = new Set<unknown>();
    for (let item of items) {
      for (let tries = 0; taken.has(item) || fresh.has(item); tries++) {
        if (tries > SET_TRIES + 20 * (taken.size + fresh.size)) {
          throw new FixtureError(
            'EXHAUSTED',
            `addManyTo found only ${fresh.size} of ${items.length} items that the set lacks.`,
            {
              fix: 'Ask for fewer, or use a source with more values.',
            },
          );
        }
        item = this.state.open().draw(source);
      }
      fresh.add(item);
    }
    return fresh;
  }
}

/** A source whose values fit a collection's elements. */
type SourceOf<T> =
  | Source<T>
  | (string extends T ? StringConstructor : never)
  | (number extends T ? NumberConstructor : never)
  | (boolean extends T ? BooleanConstructor : never);

/** A lazy or an empty call should still reject what is no source. */
function checked<S>(source: S): S {
  toGen(source as Source);
  return source;
}

setHost((seed) => {
  const state = new FixtureState(PARTS, settingsOf({ seed }));
  return () => state.open();
});
