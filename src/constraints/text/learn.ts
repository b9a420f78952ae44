import { keyOfSeed } from '../../random/key';
import { Random } from '../../random/random';
import { DIGITS, UPPER } from './characters';
import { literal, whole } from './regex';
import type { Accepts, Shape } from './text-domain';

const ALPHABETS: Readonly<Record<string, string>> = { '#': DIGITS, '@': UPPER };
/** The end of a code is a serial number, whose characters seldom depend on each other. */
const SERIAL = 4;

/**
 * Finds a format's shape by asking its validator, for where its tables can't be read. In a template, `#` is
 * a digit and `@` a capital. The first string to pass is widened to what each of its places accepts.
 */
export function learnShapes(accepts: Accepts, templates: readonly string[], tries: number): Shape[] {
  // The same shape must come out whichever fixture asks first.
  const random = new Random(keyOfSeed(0));
  for (let i = 0; i < tries; i++) {
    const template = templates[i % templates.length];
    const text = template.replace(/[#@]/g, (mark) => random.pick(ALPHABETS[mark]));
    if (!accepts(text)) continue;
    const places = Array.from(template, (mark, at) => {
      const fitting = Array.from(ALPHABETS[mark] ?? '').filter((character) =>
        accepts(text.slice(0, at) + character + text.slice(at + 1)),
      );
      return fitting.length > 0 ? `[${fitting.join('')}]` : literal(mark);
    });
    return [whole(places.join('')), whole(literal(text.slice(0, -SERIAL)) + places.slice(-SERIAL).join(''))];
  }
  return [];
}

/** Templates of each start followed by each count of digits. */
export function numbered(starts: readonly string[], fewest: number, most: number): string[] {
  const counts = Array.from({ length: most - fewest + 1 }, (_, i) => most - i);
  return starts.flatMap((start) => counts.map((count) => start + '#'.repeat(count)));
}
