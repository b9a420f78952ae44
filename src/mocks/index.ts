// `isolate`, `mock` and `mocker`. This is loaded at the first use of one.
import type { FixtureState } from '../engine/fixture-state';
import { FixtureError, invalidOption, within } from '../errors';
import { tokenBehind } from '../readers/nest-injection';
import { type Class, isClass, isPlainObject } from '../support/values';
import { didYouMean, nameOf, show } from '../support/words';
import { dependenciesOf, showToken } from './dependencies';
import { Family } from './family';
import { Injector } from './injector';
import { providersIn } from './providers';
import { Results } from './results';
import { behaviourOf, essenceOf, readerFor } from './services';
import type { Isolated, IsolateOptions } from './types';

export function isolate(
  state: FixtureState,
  type: Class,
  options: IsolateOptions | undefined,
): Isolated<unknown> {
  const reader = readerFor('isolate');
  const node = reader.nodeOf(type);
  if (node && !behaviourOf(node)?.classIdentity)
    throw invalidOption(
      `isolate needs a class, and ${nameOf(type)} is only a type.`,
      `For a mock of it, use fixture.mock.`,
    );
  const injector = new Injector(reader, new Results(state), providersIn(options));
  return { unit: injector.unitOf(type), get: (token: unknown) => injector.get(token) as never };
}

export function mock(state: FixtureState, type: Class, given: unknown = {}): unknown {
  const declared = readerFor('mock').nodeOf(type);
  const node = declared && essenceOf(declared);
  if (!node || !behaviourOf(node)) {
    throw new FixtureError(
      'NO_METADATA',
      `${nameOf(type)} is no class, interface or function type that a TypeScript source or declaration file describes.`,
      {
        fix: `For data, use fixture.create. For one of Node's own classes, use fixture.mock(typeOf<${nameOf(type)}>()), and for a global one, fixture.mock(typeOf<Pick<${nameOf(type)}, '...'>>()).`,
      },
    );
  }
  if (!isPlainObject(given))
    throw invalidOption(`mock takes an object of members second, but got ${show(given)}.`);
  const name = nameOf(type).replace(/<.*/, '');
  const made = new Family(new Results(state), name).mock(node, given);
  const names = made.members.fields.map((each) => each.name);
  const unknown = Object.keys(given).find((key) => !names.includes(key));
  if (unknown === undefined) return made.value;
  throw within(
    nameOf(type),
    new FixtureError('UNKNOWN_PROPERTY', `it has no public member "${unknown}".`, {
      fix: didYouMean(unknown, names),
    }),
  );
}

export function mocker(state: FixtureState, consumers: readonly Class[]): (token?: unknown) => unknown {
  const reader = readerFor('mocker');
  const injector = new Injector(reader, new Results(state), new Map());
  const dependencies = consumers.flatMap((type) => {
    const { parameters, properties } = dependenciesOf(reader, type);
    return [...parameters, ...properties.values()];
  });
  return (asked) => {
    const token = tokenBehind(asked);
    const known = dependencies.find((each) => each.token === token);
    if (!known && !isClass(token)) {
      throw new FixtureError(
        'NO_METADATA',
        `The type of ${showToken(token)} is unknown, since none of the classes given to mocker injects it.`,
        {
          fix: `Add the class that does: fixture.mocker(${[...consumers.map(nameOf), 'TheClass'].join(', ')})`,
        },
      );
    }
    const value = injector.valueFor({ ...(known ?? injector.dependencyFor(token)), isNamed: true });
    // Nest takes `false` for a token that isn't mocked.
    return value === false ? true : value;
  };
}
