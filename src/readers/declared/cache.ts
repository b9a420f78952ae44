// Keeps digests under node_modules/.cache. A file that can't be read or written only costs a compilation.
import { mkdirSync, renameSync, rmSync, writeFileSync } from 'node:fs';
import { dirname, join } from 'node:path';
import type { Digest, Unit } from './digest';
import { nearestWith, textOf } from './files';
import { changedAmong, hashOf } from './inputs';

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
  const [checksum, json = ''] = (textOf(file) ?? '').split('\n', 2);
  return checksum === hashOf(json) && json ? (JSON.parse(json) as Digest) : undefined;
}

export function writeCache(file: string, digest: Digest): void {
  const json = JSON.stringify(digest);
  const draft = `${file}.${process.pid}`;
  try {
    mkdirSync(dirname(file), { recursive: true });
    writeFileSync(draft, `${hashOf(json)}\n${json}`);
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
