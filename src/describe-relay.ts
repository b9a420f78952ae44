// A thread of the tests' process, which passes requests on to the compiler's process: see declarations/answers/channel.ts.
import { type ChildProcess, fork } from 'node:child_process';
import { isatty } from 'node:tty';
import { workerData } from 'node:worker_threads';
import { type Line, REPLIED, WORKING } from './declarations/answers/channel';

/** A runner in watch mode may sit for hours, and the compiler holds hundreds of megabytes. */
const LONGEST_IDLE_MS = 60_000;
const STANDARD_ERROR = 2;

const { port, state, describer } = workerData as Line & { describer: string };
let child: ChildProcess | undefined;
let isAsked = false;
const idle = setTimeout(() => isAsked || stop(), LONGEST_IDLE_MS);

function reply(json: string): void {
  if (!isAsked) return;
  isAsked = false;
  idle.refresh();
  port.postMessage(json);
  Atomics.store(state, 0, REPLIED);
  Atomics.notify(state, 0);
}

function stop(): void {
  child?.kill();
  child = undefined;
}

function start(): ChildProcess {
  const stderr = isatty(STANDARD_ERROR) ? 'inherit' : 'pipe';
  const started = fork(describer, {
    execArgv: [],
    stdio: ['ignore', 'ignore', stderr, 'ipc'],
    // In a group of its own, which it can end as a whole.
    detached: process.platform !== 'win32',
  });
  let printed = '';
  const crash = (why: string): void => {
    if (started !== child) return;
    stop();
    reply(JSON.stringify({ crash: `${why}. ${printed}`.trim() }));
  };
  started.stderr?.on('data', (chunk) => (printed += String(chunk)));
  return started
    .on('message', reply)
    .on('error', ({ message }) => crash(message))
    .on('close', (code, signal) => crash(`it ended with ${signal ?? `the code ${code}`}`));
}

// The asker can't see this thread end, and would wait for ever.
process.on('uncaughtException', ({ message }) => reply(JSON.stringify({ crash: message })));
port.on('message', (request: string) => {
  isAsked = true;
  (child ??= start()).send(request);
});
Atomics.store(state, 0, WORKING);
Atomics.notify(state, 0);
