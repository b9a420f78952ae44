// The digests that this process has open. It takes them from the cache, and starts the child process where that won't do.

import { dirname } from 'node:path';
import { FixtureError } from '../../errors';
import { lazily } from '../../support/once';
import { messageOf } from '../../support/words';
import { cacheFileOf, describes, isEnough, readCache } from './cache';
import type { Answer, ClassEntry, Digest, Layout, Request, TypeEntry, TypeId, Unit } from './digest';
import { projectOf } from './files';
import { changedAmong } from './inputs';

export interface DeclaredClass extends ClassEntry {
  readonly id: TypeId;
}

/** Plug'n'Play needs its hooks in every process. Any other preloaded module might be this very package. */
const NEEDED_OPTION = /--[\w-]+[= ](?:"[^"]*\.pnp\.[^"]*"|\S*\.pnp\.\S*)/g;

// Slow to load, and not needed while the cache is warm.
const processes = lazily(() => require('node:child_process') as typeof import('node:child_process'));

export class Digests {
  private readonly byUnit = new Map<string, Digest>();
  private readonly failures = new Map<string, FixtureError>();
  private classList: DeclaredClass[] | undefined;

  /** @param describer The path of the child process's script. */
  constructor(private readonly describer: string) {}

  /** Opens a project and those that belong with it. What fails is reported when it is needed. */
  prepare(folder: string): void {
    const folders = new Set([folder]);
    for (const each of folders) {
      try {
        for (const companion of this.open({ folder: each, isLibrary: false }).companions)
          folders.add(companion);
      } catch (error) {
        if (!(error instanceof FixtureError)) throw error;
      }
    }
  }

  /** A digest in which one of the user's own files is described. */
  ofSource(file: string): Digest {
    const known = this.all().find((digest) => describes(digest, [file]));
    return (
      known ?? this.open({ folder: projectOf(dirname(file)) ?? dirname(file), isLibrary: false }, [file])
    );
  }

  /**
   * @param files Those that it must describe.
   * @param others Those that are worth describing too, if the compiler has to start.
   */
  open(unit: Unit, files: readonly string[] = [], others = (): string[] => []): Digest {
    const cache = cacheFileOf(unit, this.describer);
    const known = this.byUnit.get(cache);
    if (known && describes(known, files)) return known;
    const failure = this.failures.get(cache);
    if (failure) throw failure;
    const cached = readCache(cache);
    const digest = isEnough(cached, files)
      ? cached
      : this.describe({ ...unit, cache, files: [...files, ...others()] });
    this.byUnit.set(cache, digest);
    this.classList = undefined;
    return digest;
  }

  /** Closes those that an edit has outdated, as in a runner's watch mode. True if there were any. */
  closeOutdated(): boolean {
    const outdated = [...this.byUnit].filter(([, { inputs }]) => changedAmong(inputs).length > 0);
    for (const [key] of outdated) this.byUnit.delete(key);
    this.failures.clear();
    this.classList = undefined;
    return outdated.length > 0;
  }

  all(): Digest[] {
    return [...this.byUnit.values()];
  }

  entry(id: TypeId): TypeEntry | undefined {
    return this.all().find(({ types }) => id in types)?.types[id];
  }

  classes(): readonly DeclaredClass[] {
    if (this.classList) return this.classList;
    const found = new Map<TypeId, DeclaredClass>();
    for (const { types } of this.all()) {
      for (const id in types) {
        const entry = types[id];
        if (entry.kind === 'class' && !found.has(id)) found.set(id, { ...entry, id });
      }
    }
    return (this.classList = [...found.values()]);
  }

  layouts(): Layout[] {
    return this.all().flatMap(({ layouts }) => layouts);
  }

  private describe(request: Request): Digest {
    const answer = this.ask(request);
    if ('digest' in answer) return answer.digest;
    const failure = new FixtureError('NO_METADATA', answer.reason, { fix: answer.fix });
    this.failures.set(request.cache, failure);
    throw failure;
  }

  private ask(request: Request): Answer {
    const options = process.env.NODE_OPTIONS?.match(NEEDED_OPTION)?.join(' ') ?? '';
    try {
      const { stdout, stderr, error, status, signal } = processes().spawnSync(
        process.execPath,
        [this.describer],
        {
          input: JSON.stringify(request),
          // The child must not add to the tests' coverage.
          env: { ...process.env, NODE_OPTIONS: options, NODE_V8_COVERAGE: '' },
          stdio: ['pipe', 'pipe', process.stderr.isTTY ? 'inherit' : 'pipe'],
          encoding: 'utf8',
          maxBuffer: Infinity,
          windowsHide: true,
        },
      );
      if (status === 0) return JSON.parse(stdout) as Answer;
      throw error ?? new Error(`it ended with ${signal ?? `the code ${status}`}. ${stderr ?? ''}`.trim());
    } catch (error) {
      return {
        reason: `the process that reads the types of ${request.folder} failed: ${messageOf(error)}`,
        fix: `Let the tests start a child process, and keep class-fixture out of any bundle: it runs ${this.describer}.`,
      };
    }
  }
}
