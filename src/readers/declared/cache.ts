// Keeps digests under node_modules/.cache. A file that can't be read or written only costs a compilation.
import { mkdirSync, readFileSync, renameSync, rmSync, writeFileSync } from 'node:fs';
import { dirname, join } from 'node:path';
import type { Digest, Unit } from './digest';
import { nearestWith } from './files';
import { changedAmong, hashOf } from './inputs';

/** The first line of a file. */
const CHECKSUM_LENGTH = 11;

/** @param describer The child process's script, so that two copies of this package keep out of each other's way. */
export function cacheFileOf({ folder, isLibrary }: Unit, describer: string): string {
  const home =
    (isLibrary ? undefined : nearestWith('node_modules', folder)) ??
    nearestWith('node_modules', process.cwd());
  const name = hashOf([folder, isLibrary, describer].join('\n'));
  return join(home ?? folder, 'node_modules/.cache/class-fixture', `${name}.json`);
}

/** The digest in a file, however old. Undefined where there is none, or it is damaged. */
export function readCache(file: string): Digest | undefined {
  try {
    const bytes = readFileSync(file);
    const body = bytes.subarray(CHECKSUM_LENGTH);
    const isWhole = bytes.toString('latin1', 0, CHECKSUM_LENGTH) === checksumOf(body);
    return isWhole ? (JSON.parse(body.toString('latin1')) as Digest) : undefined;
  } catch {
    return undefined;
  }
}

/** Four bytes at a time, since every test file pays for it. */
function checksumOf(bytes: Buffer): string {
  const words = new Int32Array(Math.ceil(bytes.length / 4));
  new Uint8Array(words.buffer).set(bytes);
  let sum = bytes.length;
  for (let index = 0; index < words.length; index++)
    sum = Math.imul(sum ^ words[index], 0x9e3779b1) ^ (sum >>> 15);
  return `${sum >>> 0}\n`.padStart(CHECKSUM_LENGTH, '0');
}

export function writeCache(file: string, digest: Digest): void {
  // A text that is all ASCII is read several times faster.
  const json = JSON.stringify(digest).replace(
    /[\u0080-\uffff]/g,
    (character) => `\\u${character.charCodeAt(0).toString(16).padStart(4, '0')}`,
  );
  const draft = `${file}.${process.pid}`;
  try {
    mkdirSync(dirname(file), { recursive: true });
    writeFileSync(draft, checksumOf(Buffer.from(json)) + json);
    try {
      renameSync(draft, file);
    } finally {
      rmSync(draft, { force: true });
    }
  } catch {
    // The digest reaches the reader through a pipe too.
  }
}

export function describes(digest: Digest, files: readonly string[]): boolean {
  return files.every((file) => digest.files[file]?.contents !== undefined);
}

/** Whether a digest is up to date, and has these files. */
export function isEnough(digest: Digest | undefined, files: readonly string[]): digest is Digest {
  return digest !== undefined && describes(digest, files) && changedAmong(digest.inputs).length === 0;
}
