// One mock: an object with the public members of a type, each of which is made when it is first read.
import { inspect } from 'node:util';
import { type Call, Callable } from '../engine/calls/callable';
import { editsSetting } from '../engine/calls/stubs';
import { within } from '../errors';
import type { Member, Members } from '../model/members';
import type { FunctionNode, TypeNode } from '../model/type-tree';
import { type Edit, NO_EDITS } from '../overrides/edits';
import { once } from '../support/once';
import type { Bag } from '../support/values';
import { LIBRARIES } from './libraries';
import { keptFor, type MockedOwner, PASS } from './libraries/library';
import { prototypeFor, unlistedFieldsOf } from './prototype';
import type { Results } from './results';
import { behaviourOf, classBehind, essenceOf, isDecoratedData } from './services';
import { spyOn } from './spy';

/** Makes the values that a mock holds and returns. Each takes the name of a stream. */
export interface Maker {
  readonly results: Results;
  /** Data, or a mock where the type is a service. */
  make(node: TypeNode, stream: string, edits: readonly Edit[]): unknown;
  makeData(node: TypeNode, stream: string, edits: readonly Edit[]): unknown;
  complete(node: TypeNode, stream: string, given: unknown): unknown;
}

const NO_MEMBERS: Members = { fields: [] };
const AWAITING = ['then', 'catch', 'finally'];

export class Mock implements MockedOwner {
  readonly value: Bag;
  readonly members: Members;
  readonly path: string;
  /** Holds the members. It is the value itself, unless that can be called. */
  private readonly holder: Bag;
  /** For a document, or a mock of a class of data: the names of its fields, and one valid object that has them. */
  private readonly data: { readonly names: ReadonlySet<string>; readonly object: () => Bag } | undefined;
  private readonly unlisted = once(() => unlistedFieldsOf(this.holder));

  /** @param given Members to use in the place of the made ones. A function becomes the default of a spy. */
  constructor(
    private readonly maker: Maker,
    readonly node: TypeNode,
    private readonly stream: string,
    private readonly given: Bag = {},
  ) {
    const type = classBehind(node);
    this.path = node.name ?? stream;
    this.members = behaviourOf(node)?.members() ?? NO_MEMBERS;
    const data = this.members.data ?? (isDecoratedData(maker.results.run, type) ? node : undefined);
    this.data = data && this.dataOf(essenceOf(data));
    this.holder = Object.create(type ? prototypeFor(type) : Object.prototype) as Bag;
    const shown = (): unknown => (data ? { ...this.holder } : `Mock<${this.path}>`);
    for (const key of ['toJSON', inspect.custom])
      Object.defineProperty(this.holder, key, { value: shown, configurable: true, writable: true });
    this.add(this.members);
    const callable = this.members.callable ?? (node.kind === 'function' ? node : undefined);
    this.value = callable ? (this.spyFor({ name: '' }, callable, this.holder) as Bag) : this.holder;
  }

  self(): unknown {
    return this.value;
  }

  add({ fields }: Members): void {
    for (const member of fields) {
      const { name } = member;
      if (name !== 'toJSON' && Object.hasOwn(this.holder, name)) continue;
      // A document is compared, and printed, by its data.
      const enumerable = !this.data || this.data.names.has(name) || name === '_id';
      const settle = (value: unknown): unknown => {
        Reflect.defineProperty(this.holder, name, { value, enumerable, configurable: true, writable: true });
        return value;
      };
      const get = once(() => settle(this.valueOf(member)));
      if (this.leadsIntoLibrary(member)) this.unlisted().set(name, get);
      else Object.defineProperty(this.holder, name, { get, set: settle, enumerable, configurable: true });
    }
  }

  /**
   * To compare or to show an object, a runner reads all its properties, also those that aren't enumerable. From a
   * field such as a repository's `manager`, that would make the whole of a library.
   */
  private leadsIntoLibrary({ name, type, library, isMethod }: Member): boolean {
    const isObject = !isMethod && type.kind === 'reference' && type.isPostponed === true;
    const isWanted = Object.hasOwn(this.given, name) || this.data?.names.has(name) === true || name === '_id';
    // No runner looks into a function.
    return isObject && library !== undefined && !isWanted && !this.members.callable;
  }

  make(node: TypeNode, name: string, edits: readonly Edit[] = NO_EDITS): unknown {
    return this.maker.make(node, `${this.stream} ${name}`, edits);
  }

  complete(node: TypeNode, name: string, given: unknown): unknown {
    return this.maker.complete(node, `${this.stream} ${name}`, given);
  }

  another(node: TypeNode, name: string): Mock {
    return new Mock(this.maker, node, `${this.stream} ${name}`);
  }

  private dataOf(node: TypeNode): Mock['data'] {
    const fields =
      behaviourOf(node)
        ?.members()
        .fields.filter(({ isMethod }) => !isMethod) ?? [];
    const names = new Set(fields.map(({ name }) => name));
    const edits = editsSetting(this.given).filter(({ key }) => names.has(key ?? ''));
    return { names, object: once(() => this.maker.makeData(node, this.stream, edits) as Bag) };
  }

  private valueOf(member: Member): unknown {
    const { name, type, isMethod } = member;
    const isGiven = Object.hasOwn(this.given, name);
    if (isMethod && !isGiven && this.members.awaited && AWAITING.includes(name)) return this.awaiting(name);
    if (isMethod && (!isGiven || typeof this.given[name] === 'function'))
      return this.spyFor(member, essenceOf(type) as FunctionNode);
    try {
      if (isGiven)
        return this.maker.results.open(`${this.stream} ${name}`).supply(this.given[name], NO_EDITS);
      if (this.data?.names.has(name)) return this.data.object()[name];
      for (const library of LIBRARIES) {
        const value = library.field ? library.field(this, member) : PASS;
        if (value !== PASS) return value;
      }
      const essence = essenceOf(type);
      if (behaviourOf(essence)) return this.make(essence, name);
      // As the field of an object, so that its JSDoc, its name and the fixture's rules count.
      const holder = keptFor(member, 'holder', (): TypeNode => ({
        kind: 'object',
        fields: [{ ...member, type: essence, isOptional: false }],
      }));
      return (this.make(holder, name) as Bag)[name];
    } catch (error) {
      throw within(this.path, within(`.${name}`, error));
    }
  }

  private spyFor(
    { name, library }: Pick<Member, 'name' | 'library'>,
    node: FunctionNode,
    members?: object,
  ): unknown {
    const callable = new Callable(node, this, name);
    const respond = (call: Call): unknown => {
      if (Object.hasOwn(this.given, name))
        return Reflect.apply(this.given[name] as () => unknown, this.value, call.args);
      for (const each of LIBRARIES) {
        const result = each.call({ ...call, owner: this, method: name, library, callable });
        if (result !== PASS) return result;
      }
      return callable.call(call);
    };
    return spyOn(
      respond,
      name ? `${this.path}.${name}` : this.path,
      this.maker.results.settings.spy,
      members,
    );
  }

  /** `then` and its kin are no spies: `await` calls them. A query is run by its `exec`, where it has one. */
  private awaiting(name: string): unknown {
    const { holder } = this;
    const result = once(() => this.make(this.members.awaited as TypeNode, 'then'));
    return (...args: unknown[]): unknown => {
      const promise = new Promise((resolve) =>
        resolve(typeof holder.exec === 'function' ? holder.exec() : result()),
      );
      return Reflect.apply(Reflect.get(promise, name) as () => unknown, promise, args);
    };
  }
}
