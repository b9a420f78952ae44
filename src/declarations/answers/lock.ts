// Lets one process compile while the others wait for its result. Without the lock, each only does the work itself.
import { mkdirSync, rmSync, statSync, writeFileSync } from 'node:fs';
import { dirname } from 'node:path';
import { setTimeout as sleep } from 'node:timers/promises';
import { textOf } from '../files';

const POLL_MS = 50;
/** After this long, a lock is taken for abandoned though a process has its holder's number. */
const LONGEST_HOLD_MS = 120_000;
/** A holder writes its number at once. */
const LONGEST_EMPTY_MS = 1000;

export async function withLock<T>(file: string, work: () => Promise<T>): Promise<T> {
  const isHeld = await acquire(file);
  try {
    return await work();
  } finally {
    if (isHeld) rmSync(file, { force: true });
  }
}

async function acquire(file: string): Promise<boolean> {
  try {
    mkdirSync(dirname(file), { recursive: true });
    while (!create(file)) {
      if (isAbandoned(file)) rmSync(file, { force: true });
      else await sleep(POLL_MS);
    }
    return true;
  } catch {
    return false;
  }
}

function create(file: string): boolean {
  try {
    writeFileSync(file, String(process.pid), { flag: 'wx' });
    return true;
  } catch (error) {
    if ((error as NodeJS.ErrnoException).code === 'EEXIST') return false;
    throw error;
  }
}

function isAbandoned(file: string): boolean {
  const age = Math.abs(Date.now() - (statSync(file, { throwIfNoEntry: false })?.mtimeMs ?? Date.now()));
  const holder = Number(textOf(file));
  if (!(holder > 0)) return age > LONGEST_EMPTY_MS;
  try {
    // The signal 0 only asks whether the process is there.
    process.kill(holder, 0);
  } catch (error) {
    if ((error as NodeJS.ErrnoException).code !== 'EPERM') return true;
  }
  return holder === process.pid || age > LONGEST_HOLD_MS;
}
