import { type Key, keyOfSeed } from './key';
import { type Kind, type Origin, parseToken } from './token';

/** One number that a test's values depend on, and that earlier tests or the wall clock decided. */
export interface Slot {
  /** What it was in the run that is being replayed. */
  readonly replayed: number | undefined;
  /** Puts it into the token that a failure prints. */
  note(value: number): void;
}

/**
 * Where the values of every fixture without a seed come from. They share it, so no two give the same. Under a
 * test runner each test has its own.
 */
export interface Ambient {
  readonly key: Key;
  /** How many top-level values have been made. */
  count: number;
  /** The instant for a fixture that is made now. */
  start(): Start;
  /** The clock of a fixture that has none in its options. */
  clockOf(start: Start): number;
  /** The next number of its kind. Undefined outside a test, where nothing is noted. */
  slot(kind: Kind): Slot | undefined;
}

export interface Start {
  readonly instant: number;
  /** Whether fake timers gave the instant. */
  readonly isFaked: boolean;
}

/** The ambient of all that happens outside a test. */
export class RootAmbient implements Ambient {
  readonly key: Key;
  count = 0;
  /** The clock of the first value. */
  clock: number | undefined;

  constructor(readonly origin: Origin) {
    this.key = keyOfSeed(origin.seed);
  }

  start(): Start {
    return { instant: Date.now(), isFaked: false };
  }

  clockOf(start: Start): number {
    const clock = this.origin.clock ?? start.instant;
    this.clock ??= clock;
    return clock;
  }

  slot(): undefined {
    return undefined;
  }
}

interface Hub {
  /** The `FIXTURE_SEED` that `root` follows. */
  given?: string;
  root?: RootAmbient;
  locate?: () => Ambient | undefined;
}

/** State that every copy of this package shares: runners load it more than once. */
export function sharedState<S>(name: string, create: () => S): S {
  const states = globalThis as unknown as Record<symbol, S | undefined>;
  return (states[Symbol.for(`class-fixture.${name}`)] ??= create());
}

const hub = sharedState('ambient', (): Hub => ({ given: undefined, root: undefined, locate: undefined }));

/** Follows `FIXTURE_SEED`. Reading the environment is slow, so this is asked once for each fixture. */
export function refreshAmbient(): RootAmbient {
  const given = process.env.FIXTURE_SEED?.trim() || undefined;
  if (hub.root && given === hub.given) return hub.root;
  hub.root = new RootAmbient(given === undefined ? randomOrigin() : parseToken(given));
  hub.given = given;
  return hub.root;
}

export function ambient(): Ambient {
  return hub.locate?.() ?? hub.root ?? refreshAmbient();
}

/** Sets how the ambient of the running test is found. */
export function locateAmbientWith(locate: () => Ambient | undefined): void {
  hub.locate = locate;
}

function randomOrigin(): Origin {
  const { hi, lo } = keyOfSeed(`${Math.random()} ${Date.now()} ${process.pid}`);
  // The letter keeps the start of a token that was cut short from passing for a whole number.
  return {
    seed: `r${(hi >>> 0).toString(36)}${(lo >>> 0).toString(36)}`,
    clock: undefined,
    notes: new Map(),
  };
}
