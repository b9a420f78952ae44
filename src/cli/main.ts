#!/usr/bin/env node
import { claimStandardOutput } from './output';
import { describeFailure, exitCodeOf } from './problems';
import { run } from './run';

const output = claimStandardOutput();
let isEnding = false;

/** Exits outright: the user's module may hold a timer or a connection that would keep the process alive. */
function end(code: number, message = ''): void {
  if (isEnding) return;
  isEnding = true;
  process.stderr.write(message, () => process.exit(code));
}

function fail(error: unknown): void {
  end(exitCodeOf(error), `class-fixture: ${describeFailure(error)}\n`);
}

// A reader of the messages that has gone is no reason to stop the records.
process.stderr.on('error', () => {});
process.on('uncaughtException', fail);
process.on('beforeExit', () => fail(new Error('A module is waiting for a promise that never settles.')));

run(process.argv.slice(2), output).then(() => end(0), fail);
