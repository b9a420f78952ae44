import fs = require('node:fs');
import { syncBuiltinESMExports } from 'node:module';
import { codeOf, failedTo } from './problems';

export interface Output {
  readonly isTerminal: boolean;
  /** Settles once the system has taken the text, so a slow reader slows the writer. False if it has gone. */
  write(text: string): Promise<boolean>;
}

const READER_HAS_GONE = new Set(['EPIPE', 'ECONNRESET', 'EOF']);

/** Keeps standard output for the records. Whatever else is written to it goes to standard error. */
export function claimStandardOutput(): Output {
  const { stdout, stderr } = process;
  const write = stdout.write.bind(stdout);
  // Each write's callback gets the error as well.
  stdout.on('error', () => {});
  stdout.write = stderr.write.bind(stderr);
  Object.defineProperty(process, 'stdout', { value: stderr, configurable: true, enumerable: true });
  divertDescriptor();

  return {
    isTerminal: stdout.isTTY,
    write: (text) =>
      new Promise((resolve, reject) => {
        write(text, (error) => {
          if (error && !READER_HAS_GONE.has(codeOf(error)))
            reject(failedTo('Cannot write the output', error));
          // A write to a file never leaves the current turn, and signal handlers need the next one.
          else setImmediate(resolve, !error);
        });
      }),
  };
}

/** Fast loggers skip the stream and write to descriptor 1. */
function divertDescriptor(): void {
  for (const name of ['write', 'writeSync', 'writeFileSync'] as const) {
    const diverted = new Proxy(fs[name], {
      apply: (original, self, [target, ...rest]: unknown[]): unknown =>
        Reflect.apply(original, self, [target === 1 ? 2 : target, ...rest]),
    });
    Object.assign(fs, { [name]: diverted });
  }
  syncBuiltinESMExports();
}
