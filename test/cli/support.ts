import { expect } from 'chai';
import { spawnSync, type SpawnSyncOptions } from 'node:child_process';
import { mkdirSync, mkdtempSync, rmSync, writeFileSync } from 'node:fs';
import { tmpdir } from 'node:os';
import { dirname, join } from 'node:path';

export const MAIN = require.resolve('../../src/cli/main');
export const ORDERS = require.resolve('./samples/orders');
export const CLOCK = '2030-01-31T12:00:00.000Z';
export const FIXED = ['--seed', '42', '--clock', CLOCK];

export interface Result {
  readonly status: number | null;
  readonly stdout: string;
  readonly stderr: string;
}

export function command(args: readonly string[], options: SpawnSyncOptions = {}): Result {
  // The timeout turns a hang into a failure, where mocha's can't interrupt a synchronous call.
  return spawnSync(process.execPath, [MAIN, ...args], { timeout: 50_000, ...options, encoding: 'utf8' });
}

/** The records of a run that has to succeed. */
export function records(args: readonly string[], options?: SpawnSyncOptions) {
  const { status, stdout, stderr } = command(args, options);
  expect(status, stderr).to.equal(0);
  return JSON.parse(stdout);
}

/** Writes files into a folder that lasts for the suite, and has a space in its name. */
export function project(files: Record<string, string>): { cwd: string } {
  const place = { cwd: '' };
  before(() => {
    place.cwd = mkdtempSync(join(tmpdir(), 'my project '));
    for (const [name, text] of Object.entries(files)) {
      mkdirSync(dirname(join(place.cwd, name)), { recursive: true });
      writeFileSync(join(place.cwd, name), text);
    }
  });
  after(() => rmSync(place.cwd, { recursive: true }));
  return place;
}

/** A line that gives a sample module the library, wherever the module is. */
export const IMPORT_GEN = `const { gen } = require(${JSON.stringify(require.resolve('../../src'))});`;
