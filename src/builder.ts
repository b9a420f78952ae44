import { classArgument, editsOfPatch, functionArgument, nameArgument, stepsOf } from './api/arguments';
import type { EdgeCase, Explanation, InvalidCase, Payload } from './cases/types';
import { type Action, type Callback, type Edit, editAt, NO_EDITS, type Override } from './overrides/edits';
import { type Run } from './engine/run';
import { AS_RECIPE, type Recipe } from './overrides/recipe';
import type { FixtureState } from './engine/fixture-state';
import { invalidOption } from './errors';
import { AS_GEN, type Drawable, Gen, isDrawable, type Made } from './gen/gen';
import { checkLimit } from './support/limits';
import { makeEndlessly, makeMany, makeManyAsync, payloads, casesAndExplain } from './api/create-many';
import { countOf } from './api/options';
import type { INPUT, Patch, Path, Value, ValueAt } from './api/path-types';
import { isDeclaredAsync } from './support/promises';
import { type Class, isObject } from './support/values';
import { show } from './support/words';
import type { InputOf, SchemaSource } from './support/schemas';

/** A class whose constructor is private or protected, which has no type but its prototype's. */
export type GuardedClass<T = object> = Function & { readonly prototype: T };

/** Any class, or `BigInt`, which is called without `new`. */
export type Type = Class | BigIntConstructor | GuardedClass;

const HERE: readonly string[] = [];

/**
 * Pins what a test cares about, and leaves the rest to the fixture. Each call returns a new builder.
 * For a schema, paths and values are those of its input, `In`.
 */
export class Builder<T, In = T> implements Drawable<T> {
  /** Only a type: what a builder of a schema stands for inside another schema's input. */
  declare readonly [INPUT]: () => In;
  /** @internal */
  readonly state: FixtureState;
  /** @internal */
  readonly type: Class;
  /** @internal */
  readonly edits: readonly Edit[];

  /** @internal */
  constructor(state: FixtureState, type: Class, edits: readonly Edit[] = NO_EDITS) {
    this.state = state;
    this.type = type;
    this.edits = edits;
  }

  /** Sets the value at a dotted path. In a collection, a step is an index, or `*` for every element. */
  with<P extends string>(
    path: P extends Path<In, P> ? P : Path<In, P>,
    value: Value<ValueAt<In, P>>,
  ): Builder<T, In>;
  /** Sets one property. This form also suits a generic class or key. */
  with<K extends keyof In & string>(key: K, value: Value<In[K]>): Builder<T, In>;
  /** Sets the value at a path that is only known at run time, such as a case's. */
  with<P extends string>(path: string extends P ? P : never, value: unknown): Builder<T, In>;
  /** Sets the input of a schema wherever it occurs in the graph. */
  with<S extends SchemaSource>(schema: S, value: Value<InputOf<S>>): Builder<T, In>;
  /** Sets every value of a type in the graph, elements too. */
  with<C extends Type>(type: C, value: Value<Made<C>>): Builder<T, In>;
  /** Calls a function on the finished object, last of all. */
  with(change: (object: In) => unknown): Builder<T, In>;
  /** Sets several properties. Plain objects merge; instances and arrays replace. */
  with(patch: Patch<In>): Builder<T, In>;
  with(target: unknown, value?: unknown): Builder<T, In> {
    if (arguments.length > 1) return this.override(target, { kind: 'set', value });
    const isFunction =
      typeof target === 'function' &&
      !/^class\b|\[native code\] \}$/.test(target.prototype ? String(target) : '');
    // An asynchronous one has to be waited for, as a processor is.
    const kind = isDeclaredAsync(target) ? 'process' : 'mutate';
    if (isFunction) return this.here({ kind, callback: target as Callback });
    if (isObject(target) && !Array.isArray(target) && !isDrawable(target))
      return this.and(...editsOfPatch(target));
    throw invalidOption(
      `with(${show(target)}) has no value.`,
      'Use with(path, value), with(Class, value), with({ property: value }) or with((object) => { ... }).',
    );
  }

  /** Leaves a property as the constructor left it. */
  without<P extends string>(path: P extends Path<In, P> ? P : Path<In, P>): Builder<T, In>;
  without<P extends string>(path: string extends P ? P : never): Builder<T, In>;
  /** Leaves out every value of a type in the graph. */
  without(type: Type | SchemaSource): Builder<T, In>;
  without(target: unknown): Builder<T, In> {
    return this.override(target, { kind: 'omit' });
  }

  /** Sets a constructor argument, counted from 0. */
  withArgument(index: number, value: unknown): Builder<T, In> {
    checkLimit('nesting', countOf("withArgument's index", index));
    return this.here({ kind: 'argument', index, value });
  }

  /** Computes a property from the object, once its other properties are set. */
  derive<P extends string>(
    path: P extends Path<In, P> ? P : Path<In, P>,
    compute: (object: In) => Value<ValueAt<In, P>>,
  ): Builder<T, In> {
    const override: Override = { kind: 'derived', compute: functionArgument('derive', compute) };
    return this.and(editAt(stepsOf(path), override), editAt(HERE, { kind: 'derivation', of: override }));
  }

  /** Applies templates, as if their calls stood here. */
  using(...templates: [string, ...string[]]): Builder<T, In> {
    nameArgument('using', templates[0]);
    return this.and(
      ...templates.map((name) => editAt(HERE, { kind: 'using', name: nameArgument('using', name) })),
    );
  }

  /** Hands each object to a function once the whole graph is made, children first. Its result is ignored. */
  process(processor: (object: T) => unknown): Builder<T, In> {
    return this.here({ kind: 'process', callback: functionArgument('process', processor) });
  }

  create(): T {
    return this.state.open().follow(this[AS_RECIPE](), NO_EDITS) as T;
  }

  /** @param count Default: `streamSize`. */
  createMany(count?: number): T[] {
    return makeMany(this.state, this, count) as T[];
  }

  /** Like `create`, and waits for each processor in turn. */
  async createAsync(): Promise<T> {
    return (await this.createManyAsync(1))[0];
  }

  createManyAsync(count?: number): Promise<T[]> {
    return makeManyAsync(this.state, this, count) as Promise<T[]>;
  }

  /** A lazy, endless iterable. */
  stream(): IterableIterator<T> {
    return makeEndlessly(this.state, this) as IterableIterator<T>;
  }

  /** Runs the constructor and applies the overrides, but fills no other property. */
  construct(): T {
    return this.state.open().follow(this[AS_RECIPE](), NO_EDITS, false) as T;
  }

  /** The JSON that a client would send: valid after `plainToInstance`. */
  createPayload(): Payload {
    return payloads().createPayload(this.state, this) as Payload;
  }

  /** The query string that a client would send, without its `?`. What is set arrives as it was set, or this throws. */
  createQuery(): string {
    return payloads().createQuery(this.state, this);
  }

  /** For each constraint at each path, an otherwise valid object that breaks it. */
  invalidCases(): InvalidCase<In>[] {
    return casesAndExplain().invalidCases(this.state, this[AS_RECIPE]()) as InvalidCase<In>[];
  }

  /** Valid objects at each bound, with each enum member and subtype, and with each optional property absent. */
  edgeCases(): EdgeCase<In>[] {
    return casesAndExplain().edgeCases(this.state, this[AS_RECIPE]()) as EdgeCase<In>[];
  }

  /** What is known of each property, and what was guessed, left out or not verified. */
  explain(): Explanation {
    return casesAndExplain().explain(this.state, this[AS_RECIPE]());
  }

  [AS_GEN](): Gen<T> {
    const recipe = this[AS_RECIPE]();
    return new Gen((scope) => (scope as Run).follow(recipe, NO_EDITS) as T, {
      exceedsLimits: (scope) => scope.isFull(this.type),
    });
  }

  /** @internal */
  [AS_RECIPE](): Recipe {
    const { customizations, settings } = this.state;
    return { type: this.type, edits: this.edits, customizations, settings };
  }

  private override(target: unknown, override: Override): Builder<T, In> {
    if (typeof target === 'string') return this.and(editAt(stepsOf(target), override));
    return this.here({ kind: 'type', type: classArgument('An override without a path', target), override });
  }

  private here(action: Action): Builder<T, In> {
    return this.and(editAt(HERE, action));
  }

  private and(...edits: Edit[]): Builder<T, In> {
    return new Builder(this.state, this.type, this.edits.length === 0 ? edits : [...this.edits, ...edits]);
  }
}
