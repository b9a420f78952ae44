import { FixtureError } from '../errors';
import { show } from '../support/words';
import { testTree } from './match/test';
import type { Meter } from './meter';
import type { Tree } from './tree/parse';

/** What a string has to meet. The lengths are whole, inclusive and in code points. */
export interface Request {
  readonly trees: readonly Tree[];
  readonly minLength: number;
  readonly maxLength: number;
}

const PAIRS = /[\ud800-\udbff][\udc00-\udfff]/g;
const VARIANTS = /[^\ufe0e\ufe0f][\ufe0e\ufe0f]/g;
const UNUSUAL = /[\ud800-\udbff]|[\ufe0e\ufe0f]/;

/** Checks what generating from a tree leaves open: the length, and the patterns that it only approximates. */
export function confirmer({ trees, minLength, maxLength }: Request): (text: string, meter: Meter) => boolean {
  const unsure = trees.filter((tree) => tree.groups > 0 || tree.partial);
  return (text, meter) => {
    let points = text.length;
    let variants = 0;
    if (UNUSUAL.test(text)) {
      points -= text.match(PAIRS)?.length ?? 0;
      // validator's isLength doesn't count a variation selector, so the length has to fit either way.
      variants = text.match(VARIANTS)?.length ?? 0;
    }
    if (points - variants < minLength || points > maxLength) return false;
    for (const tree of unsure) if (testTree(tree, text, meter) !== true) return false;
    return true;
  };
}

/** @param sure False where the search gave up, so that such a string may still exist. */
export function unsatisfiable({ trees, minLength, maxLength }: Request, sure: boolean): FixtureError {
  const patterns = trees.map(({ pattern }) => show(pattern)).join(' and ') || 'anything';
  const wanted = `string${lengthInWords(minLength, maxLength)}`;
  if (sure) {
    return new FixtureError('UNSATISFIABLE', `no ${wanted} matches ${patterns}.`, {
      fix: 'Loosen the pattern or the lengths, or give the value yourself with .with(path, value).',
    });
  }
  return new FixtureError('UNSATISFIABLE', `a bounded search found no ${wanted} that matches ${patterns}.`, {
    fix: 'If there is one, give it with .with(path, value), or give a simpler pattern with gen.pattern(...).',
  });
}

function lengthInWords(min: number, max: number): string {
  if (max === Infinity) return min > 0 ? ` of length ${min} or more` : '';
  return min === max ? ` of length ${min}` : ` of length ${min} to ${max}`;
}
