// Gives each dependency its value: a provider's, a registered one, a mock or data. One token has one value.
import { nodeOfType } from '../engine/calls/callable';
import { FixtureError, invalidOption, within } from '../errors';
import { nodeBehind, realClassOf } from '../model/stand-in';
import { nodeOfClass } from '../model/type-tree';
import type { DeclarationReader } from '../readers/declarations';
import { tokenBehind } from '../readers/nest-injection';
import { type Bag, type Class, isClass, isThenable } from '../support/values';
import { messageOf, nameOf } from '../support/words';
import { type Dependency, dependenciesOf, showToken } from './dependencies';
import { Family } from './family';
import { untypedRequest } from './libraries/nest';
import type { Providers } from './providers';
import type { Results } from './results';
import { behaviourOf, essenceOf, isDependency } from './services';
import type { Provider } from './types';
import { untypedMock } from './untyped';

interface Given {
  readonly dependency: Dependency;
  readonly value: unknown;
}

export class Injector {
  private readonly given: Given[] = [];
  private readonly provided = new Map<unknown, unknown>();
  /** The real instances under construction, each with a stand-in if a cycle has led back to it. */
  private readonly unfinished = new Map<Class, object | undefined>();
  private readonly peers = new Map<object, unknown>();

  constructor(
    private readonly reader: DeclarationReader,
    private readonly results: Results,
    private readonly providers: Providers,
  ) {}

  /** The real instance of a class, which then stands for it. */
  unitOf(type: Class): object {
    const unit = this.instantiate(type);
    this.provided.set(realClassOf(type), unit);
    return unit;
  }

  get(asked: unknown): unknown {
    const token = tokenBehind(asked);
    if (this.provided.has(token) || this.providers.has(token)) return this.provide(token);
    const byToken = this.given.find(({ dependency }) => dependency.token === token);
    const byType =
      byToken || !isClass(token)
        ? []
        : this.given.filter(({ dependency }) => this.isOfType(dependency, token));
    if (byToken ?? byType.length === 1) return (byToken ?? byType[0]).value;
    const listed = (byType.length > 1 ? byType : this.given).map(({ dependency }) =>
      showDependency(dependency),
    );
    const known = [
      ...new Set([...listed, ...(byType.length > 1 ? [] : [...this.providers.keys()].map(showToken))]),
    ];
    throw invalidOption(
      byType.length > 1
        ? `Several dependencies are of the type ${showToken(token)}.`
        : `Nothing was given for ${showToken(token)}.`,
      known.length > 0 ? `Ask for one of these: ${known.join(', ')}.` : 'The class has no dependencies.',
    );
  }

  valueFor(dependency: Dependency): unknown {
    const { token } = dependency;
    const provider = this.providerFor(dependency);
    if (provider !== undefined) return this.provide(provider);
    if (isClass(token) && this.unfinished.has(token)) return this.standInFor(token);
    const known = this.given.find((each) => isSame(each.dependency, dependency));
    const value = known ? known.value : this.make(dependency);
    if (!known) this.given.push({ dependency, value });
    return value;
  }

  /** The dependency that a token stands for where no class tells more. */
  dependencyFor(token: unknown): Dependency {
    const node = isClass(token) ? nodeOfType(token) : ({ kind: 'unknown' } as const);
    return { name: showToken(token), token, isNamed: true, node, unresolved: undefined };
  }

  /** A dependency with no token of its own takes the provider for its `typeOf`. */
  private providerFor(dependency: Dependency): unknown {
    const { token, isNamed } = dependency;
    if (token !== undefined && this.providers.has(token)) return token;
    return isNamed
      ? undefined
      : [...this.providers.keys()].find((each) => isClass(each) && this.isOfType(dependency, each));
  }

  private isOfType({ node }: Dependency, type: Class): boolean {
    const asked = this.reader.nodeOf(type);
    if (!asked) return false;
    const [own, other] = [behaviourOf(node), behaviourOf(essenceOf(asked))];
    if (!own || !other) return node === asked;
    return nodeBehind(type) ? own.identity === other.identity : own.classIdentity === other.classIdentity;
  }

  private make(dependency: Dependency): unknown {
    const { results } = this;
    const { node, token, name, unresolved } = dependency;
    const stream = token === undefined ? name : showToken(token);
    const family = new Family(results, stream, this.peers);
    const registered =
      family.registered(node) ?? (isClass(token) ? family.registered(nodeOfClass(token)) : undefined);
    if (registered) return registered.value;
    if (node.kind === 'unknown') {
      const request = token === 'REQUEST' && untypedRequest((type) => family.mock(type));
      if (request) return request;
      const why = unresolved
        ? `the import of ${unresolved} doesn't resolve`
        : `no type is declared for ${name}`;
      return untypedMock(name, why, token === undefined ? 'TOKEN' : stream, results.settings.spy);
    }
    if (!isDependency(results.run, node)) return family.make(node);
    const { value } = family.mock(node);
    const identity = behaviourOf(node)?.identity;
    if (identity && !this.peers.has(identity)) this.peers.set(identity, value);
    return value;
  }

  private provide(token: unknown, trail: readonly unknown[] = []): unknown {
    if (this.provided.has(token)) return this.provided.get(token);
    if (trail.includes(token))
      throw invalidOption(`These providers form a cycle: ${[...trail, token].map(showToken).join(' -> ')}.`);
    const provider = this.providers.get(token) as Exclude<Provider, Class>;
    if ('useClass' in provider && this.unfinished.has(provider.useClass))
      return this.standInFor(provider.useClass);
    const value = this.valueOfProvider(provider, (other) =>
      this.providers.has(other)
        ? this.provide(other, [...trail, token])
        : this.valueFor(this.dependencyFor(other)),
    );
    this.provided.set(token, value);
    return value;
  }

  private valueOfProvider(provider: Exclude<Provider, Class>, valueOf: (token: unknown) => unknown): unknown {
    if ('useValue' in provider) return provider.useValue;
    if ('useClass' in provider) return this.instantiate(provider.useClass);
    if ('useExisting' in provider) return valueOf(tokenBehind(provider.useExisting));
    const tokens = (provider.inject ?? []).map((each) =>
      tokenBehind(typeof each === 'object' && 'token' in each ? each.token : each),
    );
    const value = provider.useFactory(...tokens.map(valueOf));
    if (!isThenable(value)) return value;
    throw new FixtureError(
      'ASYNC_REQUIRED',
      `The factory for ${showToken(provider.provide)} returns a promise, and isolate doesn't wait.`,
      {
        fix: `Wait for it first: { provide: ${showToken(provider.provide)}, useValue: await factory() }`,
      },
    );
  }

  private instantiate(subject: Class): object {
    const type = realClassOf(subject);
    this.unfinished.set(type, undefined);
    try {
      const { parameters, properties } = dependenciesOf(this.reader, subject);
      const valueOf = (dependency: Dependency): unknown => {
        try {
          return this.valueFor(dependency);
        } catch (error) {
          throw within(`(${dependency.name})`, error);
        }
      };
      const instance = construct(type, parameters.map(valueOf));
      for (const [key, dependency] of properties) Reflect.set(instance, key, valueOf(dependency));
      const standIn = this.unfinished.get(type);
      return standIn ? Object.assign(standIn, instance) : instance;
    } catch (error) {
      throw within(nameOf(type), error);
    } finally {
      this.unfinished.delete(type);
    }
  }

  /** As Nest does for a `forwardRef`: an empty instance, which gets its fields once the constructor has run. */
  private standInFor(type: Class): object {
    const standIn = this.unfinished.get(type) ?? (Object.create(type.prototype as object) as object);
    this.unfinished.set(type, standIn);
    return standIn;
  }
}

/** Without `@Inject`, `Store<User>` and `Store<Order>` are two, and so are two strings. */
function isSame(a: Dependency, b: Dependency): boolean {
  if (a.isNamed || b.isNamed) return a.token === b.token;
  const identity = a.node.kind === 'function' ? undefined : behaviourOf(a.node)?.identity;
  return identity ? identity === behaviourOf(b.node)?.identity : a.token !== undefined && a.token === b.token;
}

function showDependency({ token, node, name }: Dependency): string {
  if (token !== undefined) return showToken(token);
  return node.name ? `typeOf<${node.name}>()` : `(${name}, which has no token)`;
}

function construct(type: Class, args: readonly unknown[]): Bag {
  try {
    return Reflect.construct(type, args) as Bag;
  } catch (cause) {
    if (cause instanceof FixtureError) throw cause;
    throw new FixtureError('CONSTRUCTION', `its constructor threw: ${messageOf(cause)}`, {
      cause,
      fix: `Give it the dependency that it wants:\n  fixture.isolate(${nameOf(type)}, { providers: [{ provide: TheDependency, useValue: fixture.mock(TheDependency, { ... }) }] })`,
    });
  }
}
