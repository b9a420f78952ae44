// Keeps JSON in files, under node_modules/.cache. A file that can't be read or written only costs a compilation.
import { dirname, join } from 'node:path';
import { mkdirSync, readFileSync, renameSync, rmSync, writeFileSync } from '../builtins';
import { nearestWith } from '../files';
import { hashOf } from '../hash';

/** The first line of a file. */
const CHECKSUM_LENGTH = 11;

export class Cache {
  private readonly folder: string;

  /** @param describer The child process's script, so that two copies of this package keep out of each other's way. */
  constructor(
    private readonly project: string,
    private readonly describer: string,
  ) {
    this.folder = folderFor(project);
  }

  /** @param key Any JSON. */
  fileOf(key: unknown): string {
    return join(this.folder, `${hashOf(JSON.stringify([this.project, this.describer, key]))}.json`);
  }

  /** However old. Undefined where there is none, or it is damaged. */
  read<T>(key: unknown): T | undefined {
    try {
      const bytes = readFileSync(this.fileOf(key));
      const body = bytes.subarray(CHECKSUM_LENGTH);
      const isWhole = bytes.toString('latin1', 0, CHECKSUM_LENGTH) === checksumOf(body);
      return isWhole ? (JSON.parse(body.toString('latin1')) as T) : undefined;
    } catch {
      return undefined;
    }
  }

  write(key: unknown, value: unknown): void {
    // A text that is all ASCII is read several times faster.
    const json = JSON.stringify(value).replace(
      /[\u0080-\uffff]/g,
      (character) => `\\u${character.charCodeAt(0).toString(16).padStart(4, '0')}`,
    );
    const file = this.fileOf(key);
    // Threads share a process id. Should two write one draft at once, its checksum tells.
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
      // Whoever needs it has it already.
    }
  }
}

function folderFor(project: string): string {
  // Under Yarn's Plug'n'Play there is to be no node_modules.
  const yarn =
    process.versions.pnp && (nearestWith('.pnp.cjs', project) ?? nearestWith('.pnp.cjs', process.cwd()));
  if (yarn) return join(yarn, '.yarn/.cache/class-fixture');
  const home = nearestWith('node_modules', project) ?? nearestWith('node_modules', process.cwd());
  return join(home ?? project, 'node_modules/.cache/class-fixture');
}

/** Four bytes at a time, since every test file pays for it. */
function checksumOf(bytes: Buffer): string {
  const words = new Int32Array(Math.ceil(bytes.length / 4));
  new Uint8Array(words.buffer).set(bytes);
  // Under Jest, each look at a global is slow.
  const { imul } = Math;
  let sum = bytes.length;
  for (let index = 0; index < words.length; index++)
    sum = imul(sum ^ words[index], 0x9e3779b1) ^ (sum >>> 15);
  return `${sum >>> 0}\n`.padStart(CHECKSUM_LENGTH, '0');
}
