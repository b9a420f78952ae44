// One mock: an object with the public members of a type, each of which is made when it is first read.
import { inspect } from 'node:util';
import { type Call, Callable, type Owner } from '../engine/calls/callable';
import { editsSetting } from '../engine/calls/stubs';
import { within } from '../errors';
import type { Member, Members } from '../model/members';
import { classFor } from '../model/stand-in';
import type { FunctionNode, TypeNode } from '../model/type-tree';
import { type Edit, NO_EDITS } from '../overrides/edits';
import type { Settings } from '../plan/settings';
import { declarations } from '../readers/declarations';
import { once } from '../support/once';
import { promiseOf } from '../support/promises';
import type { Bag } from '../support/values';
import { generatedColumnsOf } from './entities';
import type { Library, MockedOwner } from './libraries/library';
import { PASS } from './libraries/library';
import { prototypeFor } from './prototype';
import type { Results } from './results';
import { behaviourOf, classBehind, essenceOf, isDecoratedData, isService } from './services';
import { spyOn } from './spy';

/** What the mocks that come from one dependency share. */
export interface Family {
  readonly results: Results;
  readonly libraries: readonly Library[];
  /** Names the streams of its results. */
  readonly name: string;
  /** One mock for each type, by `Behaviour.identity`. */
  readonly mocks: Map<object, object>;
  /** The dependencies of the same unit, by their types. A result of such a type is that dependency. */
  readonly peers?: ReadonlyMap<object, unknown>;
}

const NO_MEMBERS: Members = { fields: [] };

export class Mock implements Owner, MockedOwner {
  readonly value: Bag;
  readonly members: Members;
  /** Holds the members. It is the value itself, unless that can be called. */
  private readonly holder: Bag;
  private readonly stream: string;
  private readonly data: () => Bag | undefined;

  /** @param given Members to use in the place of the made ones. A function becomes the default of a spy. */
  constructor(
    private readonly family: Family,
    readonly node: TypeNode,
    readonly path: string,
    private readonly given: Bag = {},
  ) {
    const type = classBehind(node);
    this.members = behaviourOf(node)?.members() ?? NO_MEMBERS;
    // How type arguments are shown may differ from one compilation to the next.
    this.stream = `${family.name} ${family.mocks.size === 0 ? '' : node.name?.replace(/<.*/, '')}`;
    const data = this.members.data ?? (isDecoratedData(family.results.run, type) ? node : undefined);
    this.data = once(() => data && (this.makeData(data, '', editsSetting(given)) as Bag));
    this.holder = Object.create(type ? prototypeFor(type) : Object.prototype) as Bag;
    const callable = this.members.callable ?? (node.kind === 'function' ? node : undefined);
    this.value = callable
      ? (this.spyFor(
          { name: '', library: this.members.fields.at(0)?.library },
          callable,
          this.holder,
        ) as unknown as Bag)
      : this.holder;

    const shown = (): unknown => (data ? { ...this.holder } : `Mock<${node.name ?? path}>`);
    for (const key of ['toJSON', inspect.custom])
      Object.defineProperty(this.holder, key, { value: shown, configurable: true, writable: true });
    this.add(this.members, data !== undefined);
  }

  self(): unknown {
    return this.value;
  }

  /** Adds the members that it lacks. */
  add({ fields }: Members, isDocument = false): void {
    for (const member of fields) {
      const { name, isMethod, library } = member;
      if (name !== 'toJSON' && Object.hasOwn(this.holder, name)) continue;
      // A document is compared, and printed, by its data.
      const enumerable = !isDocument || (!isMethod && (library === undefined || name === '_id'));
      const settle = (value: unknown): unknown => {
        Reflect.defineProperty(this.holder, name, { value, enumerable, configurable: true, writable: true });
        return value;
      };
      const get = once(() => settle(this.valueOf(member)));
      Object.defineProperty(this.holder, name, { get, set: settle, enumerable, configurable: true });
    }
  }

  make(node: TypeNode, name: string, edits: readonly Edit[] = NO_EDITS): unknown {
    const essence = essenceOf(node);
    if (essence.kind === 'promise') return promiseOf(this.make(essence.element, name, edits));
    return this.mockIfService(essence) ?? this.makeData(essence, name, edits);
  }

  complete(node: TypeNode, name: string, given: unknown): unknown {
    const essence = essenceOf(node);
    if (behaviourOf(essence)?.isService && behaviourOf(essence)?.members().data)
      return this.another(essence, given as Bag).value;
    const { results } = this.family;
    const type = classFor(essence);
    // What the caller left out stays out, as it would in a database, unless the type requires it.
    const settings = { ...results.settings, optionals: 0 };
    const edits = [...generatedColumnsOf(results.run, type), ...editsSetting(given)];
    const made = this.makeData(essence, name, edits, settings) as Bag;
    return classBehind(essence) && given instanceof type ? Object.assign(given as Bag, made) : made;
  }

  another(node: TypeNode, given?: Bag): Mock {
    return new Mock(this.family, node, node.name ?? this.path, given);
  }

  private mockIfService(node: TypeNode): unknown {
    const { results, mocks, peers } = this.family;
    if (!isService(results.run, node)) return undefined;
    const identity = behaviourOf(node)?.identity ?? node;
    const given = registeredFor(results, node, this.stream);
    if (given) return given.value;
    const known = mocks.get(identity) ?? peers?.get(identity);
    if (known) return known;
    const { value } = this.another(node);
    mocks.set(identity, value);
    return value;
  }

  private makeData(node: TypeNode, name: string, edits: readonly Edit[], settings?: Settings): unknown {
    const run = this.family.results.open(`${this.stream} ${name}`, settings);
    run.mockFor = (type) => {
      const inner = typeof type === 'function' ? declarations.reader?.nodeOf(type) : type;
      return inner && (this.mockIfService(inner) as object | undefined);
    };
    return run.make(classFor(node), edits);
  }

  private valueOf(member: Member): unknown {
    const { name, type, isMethod } = member;
    const isGiven = Object.hasOwn(this.given, name);
    if (isMethod && (!isGiven || typeof this.given[name] === 'function'))
      return this.members.awaited && name in AWAITING && !isGiven
        ? this.awaiting(name)
        : this.spyFor(member, essenceOf(type) as FunctionNode);
    try {
      if (isGiven)
        return this.family.results.open(`${this.stream} ${name}`).supply(this.given[name], NO_EDITS);
      const data = this.data();
      // A document's own optional field may be left out, as in any data.
      if (data && (data[name] !== undefined || member.library === undefined)) return data[name];
      for (const library of this.family.libraries) {
        const value = library.field ? library.field(this, member) : PASS;
        if (value !== PASS) return value;
      }
      return this.make(type, name);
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
    const given = Object.hasOwn(this.given, name)
      ? (this.given[name] as (...args: unknown[]) => unknown)
      : undefined;
    const respond = (call: Call): unknown => {
      if (given) return Reflect.apply(given, this.value, call.args);
      for (const each of this.family.libraries) {
        const result = each.call({ ...call, owner: this, method: name, library, callable });
        if (result !== PASS) return result;
      }
      return callable.call(call);
    };
    return spyOn(
      respond,
      name ? `${this.path}.${name}` : this.path,
      this.family.results.settings.spy,
      members,
    );
  }

  /** `then` and its kin are no spies: `await` calls them. A query is run by its `exec`, where it has one. */
  private awaiting(name: string): unknown {
    const result = once(() => this.make(this.members.awaited as TypeNode, 'then'));
    return (...args: unknown[]): unknown => {
      const promise = new Promise((resolve) =>
        resolve(typeof this.holder.exec === 'function' ? this.holder.exec() : result()),
      );
      return Reflect.apply(Reflect.get(promise, name) as () => unknown, promise, args);
    };
  }
}

const AWAITING = { then: true, catch: true, finally: true };

/** What was given to `register` or `freeze` for a type. */
export function registeredFor(
  results: Results,
  node: TypeNode,
  stream: string,
): { value: unknown } | undefined {
  const { customizations } = results.run;
  if (!customizations.hasRegistrations() || (behaviourOf(node)?.classIdentity && !classBehind(node)))
    return undefined;
  const type = classFor(node);
  return customizations.registrationOf(type) && { value: results.open(stream).make(type) };
}

/** The first mock of a family. */
export function rootMock(family: Omit<Family, 'mocks'>, node: TypeNode, given?: Bag): Mock {
  const mocks = new Map<object, object>();
  const mock = new Mock({ ...family, mocks }, node, node.name ?? family.name, given);
  mocks.set(behaviourOf(node)?.identity ?? node, mock.value);
  return mock;
}
