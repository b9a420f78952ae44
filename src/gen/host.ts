import { keyOfSeed } from '../random/key';
import { Random } from '../random/random';
import { Memory, Scope } from './scope';

/** Opens the scopes of one `sample` or `stream` call: each call of the result gives the next value's. */
export type Host = (seed: number | string | undefined) => () => Scope;

let host: Host = (seed = Math.random()) => {
  const key = keyOfSeed(seed);
  const memory = new Memory();
  const now = Date.now();
  let index = 0;
  return () => {
    const random = new Random(key);
    random.branchAt(key, index++);
    return new Scope(random, now, memory);
  };
};

/** The layer that knows classes installs itself here, so that `gen.array(User).sample(3)` works alone. */
export function setHost(replacement: Host): void {
  host = replacement;
}

export function openScopes(seed: number | string | undefined): () => Scope {
  return host(seed);
}
