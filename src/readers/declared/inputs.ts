// Tells whether the files that a digest was made from have changed. Contents decide; times only spare the reading.

import { statSync } from 'node:fs';
import { join } from 'node:path';
import { keyOfName } from '../../random/key';
import { entriesOf, textOf, TYPESCRIPT } from './files';

/**
 * What matters about a path: its `text`; only its `imports`, while it declares nothing that is described; or
 * the `listing` of the TypeScript files in a folder.
 */
export type Aspect = 'text' | 'imports' | 'listing';

/** `stat` sums up its size and times. It is 0 where they can't be trusted. */
export type Input = readonly [aspect: Aspect, hash: string, stat: number];
export type Inputs = Record<string, Input>;

/** A file that was written this shortly before it was read may be written again without a change of its times. */
const CLOCK_TICK_MS = 2000;
const DECLARES = /\b(?:class(?!-)|typeOf|declare|export)\b/;
const IMPORT = /\bimport\s[^'"]*['"][^'"]*['"]/g;

/** 64 bits, which no accident will match. Node's own hashes take longer to load than this takes to run. */
export function hashOf(text: string): string {
  const { hi, lo } = keyOfName(text);
  return `${(hi >>> 0).toString(36)}-${(lo >>> 0).toString(36)}`;
}

/** @param since When the compiler began to read. A later change may have been missed, so it counts as one to come. */
export function inputOf(path: string, aspect: Aspect, since: number): Input {
  const hash = hashOf(contentOf(path, aspect));
  const { stat, changedAt } = statOf(path);
  // A time in the future comes from another machine's clock.
  if (aspect !== 'listing' && changedAt > since && changedAt <= Date.now() + 1) return [aspect, '', 0];
  return [aspect, hash, changedAt > since - CLOCK_TICK_MS ? 0 : stat];
}

export function changedAmong(inputs: Inputs): string[] {
  return Object.keys(inputs).filter((path) => {
    const [aspect, hash, stat] = inputs[path];
    return stat !== statOf(path).stat && hash !== hashOf(contentOf(path, aspect));
  });
}

function statOf(path: string): { stat: number; changedAt: number } {
  try {
    const stats = statSync(path, { throwIfNoEntry: false });
    if (stats) return { stat: stats.size + stats.mtimeMs + stats.ctimeMs, changedAt: stats.ctimeMs };
  } catch {
    // What can't be looked at is as good as missing.
  }
  return { stat: -1, changedAt: 0 };
}

function contentOf(path: string, aspect: Aspect): string {
  if (aspect === 'listing') return listingOf(path).join('\n');
  const text = textOf(path) ?? '';
  const imports = aspect === 'imports' && !DECLARES.test(text) ? text.match(IMPORT) : undefined;
  return imports?.join('\n') ?? text;
}

function listingOf(folder: string): string[] {
  return entriesOf(folder)
    .filter((entry) => holdsTypeScript(join(folder, entry.name), entry.isDirectory()))
    .map(({ name }) => name)
    .sort();
}

function holdsTypeScript(path: string, isFolder: boolean): boolean {
  if (!isFolder) return TYPESCRIPT.test(path) || /[\\/]tsconfig[^\\/]*\.json$/.test(path);
  return entriesOf(path).some((entry) => holdsTypeScript(join(path, entry.name), entry.isDirectory()));
}
