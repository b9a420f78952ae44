// The child process of class-fixture/types. It takes a request on standard input, asks the user's TypeScript where
// the cache won't do, and answers on standard output. The compiler's time and memory stay out of the tests' process.
import { readFileSync, writeSync } from 'node:fs';
import { isatty } from 'node:tty';
import { FixtureError } from './errors';
import { isEnough, readCache, writeCache } from './readers/declared/cache';
import { withLock } from './readers/declared/describe/lock';
import { updated } from './readers/declared/describe/update';
import type { Answer, Digest, Request } from './readers/declared/digest';
import { messageOf } from './support/words';

const STANDARD_ERROR = 2;
const ERASE_LINE = '\r\x1b[K';

function say(text: string): void {
  if (isatty(STANDARD_ERROR)) writeSync(STANDARD_ERROR, ERASE_LINE + text);
}

async function digestFor(request: Request): Promise<Digest> {
  // Another process may have done the work while this one waited.
  const old = readCache(request.cache);
  if (isEnough(old, request.files)) return old;
  try {
    const digest = await updated(old, request, (count) =>
      say(`class-fixture: reading the types of ${count} ${count === 1 ? 'file' : 'files'}…`),
    );
    writeCache(request.cache, digest);
    return digest;
  } finally {
    say('');
  }
}

async function answer(request: Request): Promise<Answer> {
  try {
    return { digest: await withLock(`${request.cache}.lock`, () => digestFor(request)) };
  } catch (error) {
    if (error instanceof FixtureError) return { reason: error.reason, fix: error.fix };
    return {
      reason: `TypeScript failed on ${request.folder}: ${messageOf(error)}`,
      fix: 'See whether the compiler runs there:\n  npx tsc --noEmit',
    };
  }
}

void answer(JSON.parse(readFileSync(0, 'utf8')) as Request).then((result) =>
  process.stdout.write(JSON.stringify(result)),
);
