// Asks the compiler's process, and waits for the reply without going back to the event loop. Node can't do that with
// a child that stays alive, so a thread relays the messages (describe-relay.ts) while this one sleeps.
import { runInThisContext } from 'node:vm';
import type { MessagePort } from 'node:worker_threads';
import { lazily } from '../../support/once';
import { messageOf } from '../../support/words';
import { existsSync, realModule } from '../builtins';
import type { Reply, Request } from '../questions';

/** The paths of the child process's script, and of the thread's. */
export interface Helpers {
  readonly describer: string;
  readonly relay: string;
}

/** What the relay is started with. */
export interface Line {
  readonly port: MessagePort;
  /** Holds one of the states below. */
  readonly state: Int32Array;
}

export const STARTING = 0;
export const WORKING = 1;
export const REPLIED = 2;

const LONGEST_START_MS = 60_000;
/** Plug'n'Play needs its hooks in every process. Any other preloaded module might be this very package. */
const NEEDED_OPTION = /--[\w-]+[= ](?:"[^"]*\.pnp[.-][^"]*"|\S*\.pnp[.-]\S*)/g;

// Not needed while the cache is warm.
const threads = lazily(
  () =>
    (realModule('node:worker_threads') ??
      require('node:worker_threads')) as typeof import('node:worker_threads'),
);

export function send(helpers: Helpers, request: Request): Reply {
  try {
    const { port, state } = lineTo(helpers);
    Atomics.compareExchange(state, 0, REPLIED, WORKING);
    // Strings keep clear of Jest's realms.
    port.postMessage(JSON.stringify(request));
    if (Atomics.wait(state, 0, STARTING, LONGEST_START_MS) === 'timed-out')
      throw new Error('it did not start');
    while (Atomics.load(state, 0) !== REPLIED) Atomics.wait(state, 0, WORKING);
    const reply = JSON.parse(String(threads().receiveMessageOnPort(port)?.message)) as
      Reply | { crash: string };
    if ('crash' in reply) throw new Error(reply.crash);
    return reply;
  } catch (error) {
    return {
      reason: `the process that reads the types failed: ${messageOf(error)}`,
      fix: `Let the tests start a thread and a child process, and keep class-fixture out of any bundle: it runs ${helpers.describer}.`,
    };
  }
}

/** Kept in the process's first realm, so that Jest's test files, which have one each, share a compiler. */
function lineTo({ describer, relay }: Helpers): Line {
  const home = runInThisContext('globalThis') as Record<symbol, Line | undefined>;
  return (home[Symbol.for(`class-fixture.line ${describer}`)] ??= start(describer, relay));
}

function start(describer: string, relay: string): Line {
  // A thread reports that it failed to start by an event, which would come too late.
  if (!existsSync(relay)) throw new Error(`${relay} is not there`);
  const { MessageChannel, Worker } = threads();
  const { port1, port2 } = new MessageChannel();
  const state = new Int32Array(new SharedArrayBuffer(Int32Array.BYTES_PER_ELEMENT));
  const options = process.env.NODE_OPTIONS?.match(NEEDED_OPTION)?.join(' ') ?? '';
  new Worker(relay, {
    workerData: { port: port2, state, describer },
    transferList: [port2],
    execArgv: [],
    // Neither must add to the tests' coverage.
    env: { ...process.env, NODE_OPTIONS: options, NODE_V8_COVERAGE: '' },
  }).unref();
  return { port: port1, state };
}
