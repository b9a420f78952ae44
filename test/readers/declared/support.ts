import { expect } from 'chai';
import { mkdirSync, mkdtempSync, realpathSync, rmSync, writeFileSync } from 'node:fs';
import { tmpdir } from 'node:os';
import { dirname, join } from 'node:path';
import { transformSync } from 'esbuild';
import { Fixture, FixtureError, type FixtureOptions } from '../../../src';
import { Answers } from '../../../src/declarations/answers/answers';
import { declarations } from '../../../src/readers/declarations';
import { DeclaredTypes } from '../../../src/readers/declared';

export const DESCRIBER = require.resolve('../../../src/describe-types');
export const RELAY = require.resolve('../../../src/describe-relay');

/** The import turns the reader on for every other spec too. */
function importTypes() {
  try {
    const types: typeof import('../../../src/types') = require('../../../src/types');
    return { typeOf: types.typeOf, reader: declarations.reader };
  } finally {
    declarations.reader = undefined;
  }
}

export const { typeOf, reader } = importTypes();

/** Turns the reader on for the suite that calls it. */
export function withTypes(): void {
  before(() => (declarations.reader = reader));
  after(() => (declarations.reader = undefined));
}

export const seeded = (options?: FixtureOptions) => new Fixture({ seed: 1, ...options });

/** For a class that the compiler of the specs doesn't know. */
export const create = (type: new () => any): any => seeded().create(type);

export function errorOf(work: () => unknown): FixtureError {
  try {
    work();
  } catch (error) {
    if (error instanceof FixtureError) return error;
    throw error;
  }
  return expect.fail('nothing was thrown');
}

/** A small project in a temporary folder, which lasts for the suite. */
export class Scratch {
  folder = '';

  constructor(files: Record<string, string>) {
    before(() => {
      this.folder = realpathSync(mkdtempSync(join(tmpdir(), 'my project ')));
      mkdirSync(this.path('node_modules'));
      const compilerOptions = { lib: ['es2022'], types: [], rootDir: 'src', outDir: 'out' };
      this.write({ 'package.json': '{}', 'tsconfig.json': JSON.stringify({ compilerOptions }), ...files });
    });
    afterEach(() => (declarations.reader = undefined));
    after(() => rmSync(this.folder, { recursive: true }));
  }

  path(file: string): string {
    return join(this.folder, file);
  }

  /** What goes into `src` is compiled into `out`. */
  write(files: Record<string, string>): void {
    for (const [name, text] of Object.entries(files)) {
      mkdirSync(dirname(this.path(name)), { recursive: true });
      writeFileSync(this.path(name), text);
      const stem = /^src\/(.*)(?<!\.d)\.ts$/.exec(name)?.[1];
      if (stem) this.write({ [`out/${stem}.js`]: transformSync(text, { loader: 'ts', format: 'cjs' }).code });
    }
  }

  remove(file: string): void {
    rmSync(this.path(file), { force: true });
  }

  /** As a new run of the tests would have them. */
  answers(): Answers {
    return new Answers({ describer: DESCRIBER, relay: RELAY }, () => this.folder);
  }

  /** Runs a module anew. */
  load(file: string) {
    for (const each of Object.keys(require.cache))
      if (each.startsWith(this.folder)) delete require.cache[each];
    return require(this.path(file));
  }

  /** As a new run of the tests would: a new reader, and new modules. */
  run(file: string, describer = DESCRIBER) {
    declarations.reader = new DeclaredTypes({ describer, relay: RELAY }, () => this.folder);
    return this.load(file);
  }
}
