// How to draw a UUID of each version, for `gen.uuid` and for `@IsUUID`.
import type { Random } from '../random/random';
import { once } from '../support/once';
import type { Draw, Scope } from './scope';
import { uuidV4 } from './uuid';

// Nearly every UUID is of version 4, so the package stays out of the cost of the import.
const uuid = once(() => require('uuid') as typeof import('uuid'));

export const UUID_VERSIONS = {
  1: (scope) => uuid().v1(timeAndChance(scope)),
  3: ({ random }) => uuid().v3(bytes(random), uuid().v3.URL),
  4: ({ random }) => uuidV4(random),
  5: ({ random }) => uuid().v5(bytes(random), uuid().v5.URL),
  6: (scope) => uuid().v6(timeAndChance(scope)),
  // This version can't hold a time before 1970.
  7: ({ random, now }) => uuid().v7({ msecs: Math.max(now, 0), random: bytes(random) }),
} satisfies Record<number, Draw<string>>;

function bytes(random: Random): Uint8Array {
  return Uint8Array.from({ length: 16 }, () => random.int(0, 255));
}

function timeAndChance({ random, now }: Scope): { msecs: number; nsecs: number; random: Uint8Array } {
  return { msecs: now, random: bytes(random), nsecs: random.int(0, 9999) };
}
