// The child process of class-fixture/types. It stays for further questions, and ends with the tests' process. The
// compiler's memory stays out of that process, where TypeScript 7's API couldn't even be loaded under Jest.
import { Worker } from 'node:worker_threads';
import { Session } from './declarations/compiler/session';
import type { Reply, Request } from './declarations/questions';
import { FixtureError } from './errors';
import { messageOf } from './support/words';

// Another version of this package may describe the same source otherwise, so every answer rests on these.
const scripts = Object.keys(require.cache);
let session: Session | undefined;

async function replyTo({ question, isNewRun }: Request): Promise<Reply> {
  try {
    if (isNewRun && session?.isOutdated()) session = session.close();
    session ??= new Session(require.main?.filename ?? __filename, scripts);
    return { answer: await session.answer(question) };
  } catch (error) {
    if (error instanceof FixtureError) return { reason: error.reason, fix: error.fix };
    session = session?.close();
    return {
      reason: `TypeScript failed: ${messageOf(error)}`,
      fix: 'See whether the compiler runs on the project:\n  npx tsc --noEmit',
    };
  }
}

process.on('message', (request: string) => {
  void replyTo(JSON.parse(request) as Request).then((reply) => process.send?.(JSON.stringify(reply)));
});
process.on('disconnect', () => process.exit());

// While the compiler works, no event gets through. So a thread sees to it that a killed run leaves nothing behind.
// This process leads a group, which holds TypeScript 7's own process too. Windows ends children by itself.
const target = process.platform === 'win32' ? process.pid : -process.pid;
const WATCH = `setInterval(() => process.ppid === ${process.ppid} || process.kill(${target}, 'SIGKILL'), 100)`;
new Worker(WATCH, { eval: true }).unref();
