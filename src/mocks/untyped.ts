// Stands for a dependency of which nothing is known. Its methods can be stubbed, and one that isn't says what is missing.
import { inspect } from 'node:util';
import { FixtureError } from '../errors';
import { isMethodName } from '../support/method-names';
import type { SpyMaker } from '../support/spies';
import { spyOn } from './spy';

/** Nest calls these on whatever has them. */
const HOOKS = /^(?:on(?:Module|Application)|beforeApplication)[A-Z]/;

/**
 * @param why Why its type is unknown.
 * @param token As it is written in a call of `get`.
 */
export function untypedMock(path: string, why: string, token: string, spy: SpyMaker | undefined): object {
  const shown = (): string => `Mock<${path}>`;
  const members: Record<string | symbol, unknown> = {};
  for (const key of ['toJSON', inspect.custom]) Object.defineProperty(members, key, { value: shown });
  const refuse = (name: string): never => {
    throw new FixtureError('NO_METADATA', `its result is unknown, since ${why}.`, {
      path: `${path}.${name}()`,
      fix: `Declare the type, or give it a result:\n  get(${token}).${name}.mockReturnValue(...)\nor a provider:\n  fixture.isolate(TheClass, { providers: [{ provide: ${token}, useValue: ... }] })`,
    });
  };
  return new Proxy(members, {
    get(target, name) {
      const isMethod =
        typeof name === 'string' && !(name in target) && isMethodName(name) && !HOOKS.test(name);
      return isMethod ? (target[name] = spyOn(() => refuse(name), `${path}.${name}`, spy)) : target[name];
    },
  });
}
