import { FixtureError } from '../../errors';
import { type Draw, Scope } from '../../gen/scope';
import { keyOfSeed } from '../../random/key';
import { Random } from '../../random/random';
import { once } from '../../support/once';
import { show } from '../../support/words';
import { admits, retrying } from './admits';
import { intersections, isUnsatisfiable, patternCandidates } from './intersect';
import { piecedDraws } from './pieces';
import { type Format, type Role, type TextCandidate, type TextDomain, asciiLengths } from './text-domain';

const ROLES: readonly Role[] = ['named', 'specific', 'broad', 'trait'];
const TRIALS = 8;
/** Past this length, one trial has to do. */
const LONG = 10_000;

/**
 * The candidates of a domain with any mix of rules: each format's own strings, where they happen to meet the
 * other rules, and then strings from the intersection of all the shapes and patterns.
 *
 * @param skipDirect Set where the formats' own candidates have been offered already.
 */
export function* combinedCandidates(domain: TextDomain, skipDirect: boolean): Iterable<TextCandidate> {
  const formats = domain.formats.toSorted(compareFormats);
  if (formats.length === 0 && domain.patterns.length > 0) {
    yield* patternCandidates(domain);
    return;
  }
  const adapt = (text: string): string => formats.reduce((at, format) => format.adapt?.(at) ?? at, text);
  if (formats.every((format) => format.role === 'trait')) {
    for (const draw of piecedDraws(domain, formats, adapt)) yield* ifItWorks(draw, domain);
  } else if (!skipDirect) {
    for (const candidate of directCandidates(domain, formats)) {
      const draw: Draw<string> = (scope) => adapt(candidate.draw(scope));
      if (!candidate.followsClock) yield* ifItWorks(draw, domain);
      else yield { draw: atAnyTime(draw, domain, formats), exact: false, followsClock: true };
    }
  }
  yield* intersections(domain, formats);
}

function* directCandidates(domain: TextDomain, formats: readonly Format[]): Iterable<TextCandidate> {
  const room = { ...asciiLengths(domain), admits: (text: string) => admits(domain, text) };
  if (room.minLength <= room.maxLength) for (const format of formats) yield* format.candidates?.(room) ?? [];
}

/** The solver can't be left to judge: a schema's pattern and a variant's format have no validator. */
function ifItWorks(draw: Draw<string>, domain: TextDomain): TextCandidate[] {
  return works(draw, domain) ? [{ draw: retrying(draw, domain), exact: false }] : [];
}

/** Whether three draws in four are in the domain. The seed is fixed, so that the answer is too. */
function works(draw: Draw<string>, domain: TextDomain): boolean {
  const random = new Random(keyOfSeed(0));
  const trials = domain.minLength > LONG ? 1 : TRIALS;
  let failed = 0;
  try {
    for (let i = 0; i < trials; i++) {
      if (!admits(domain, draw(new Scope(random, 0))) && ++failed > trials / 4) return false;
    }
    return true;
  } catch (error) {
    if (isUnsatisfiable(error)) return false;
    throw error;
  }
}

/** The solver samples at one instant, and a rule that holds then may fail at another. */
function atAnyTime(draw: Draw<string>, domain: TextDomain, formats: readonly Format[]): Draw<string> {
  const fallback = once(() => {
    for (const candidate of intersections(domain, formats))
      if (works(candidate.draw, domain)) return candidate;
    return undefined;
  });
  return (scope) => {
    const text = draw(scope);
    if (admits(domain, text)) return text;
    const other = fallback();
    if (other) return other.draw(scope);
    throw new FixtureError(
      'UNSATISFIABLE',
      `${show(text)} breaks another rule, and no other string was found.`,
      {
        fix: 'Give the value yourself with .with(path, value).',
      },
    );
  };
}

/** An order that doesn't depend on the order of the decorators. */
function compareFormats(a: Format, b: Format): number {
  const rank = (format: Format): number => ROLES.indexOf(format.role ?? 'specific');
  return rank(a) - rank(b) || compare(a.name, b.name) || compare(String(a.shapes?.()), String(b.shapes?.()));
}

function compare(a: string, b: string): number {
  return a < b ? -1 : Number(a > b);
}
