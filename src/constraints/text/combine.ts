import { type Draw, Scope } from '../../gen/scope';
import { keyOfSeed } from '../../random/key';
import { Random } from '../../random/random';
import { once } from '../../support/once';
import { admits } from './admits';
import { intersections, isUnsatisfiable, patternCandidates } from './intersect';
import { piecedCandidates } from './pieces';
import { type Format, type Role, type TextCandidate, type TextDomain, asciiLengths } from './text-domain';

export { admits };

const ROLES: readonly Role[] = ['named', 'specific', 'broad', 'trait'];

/**
 * The candidates of a domain with any mix of rules: each format's own strings, in the hope that they meet the
 * other rules, and then strings from the intersection of all the shapes and patterns.
 *
 * @param skipDirect Set where the formats' own candidates have been offered already.
 */
export function* combinedCandidates(domain: TextDomain, skipDirect: boolean): Iterable<TextCandidate> {
  const formats = domain.formats.toSorted(compareFormats);
  const onlyTraits = formats.every((format) => format.role === 'trait');
  if (formats.length === 0 && domain.patterns.length > 0) {
    yield* patternCandidates(domain);
    return;
  }
  if (onlyTraits) yield* piecedCandidates(domain, formats);
  else if (!skipDirect) yield* directCandidates(domain, formats);
  yield* intersections(domain, formats);
}

function* directCandidates(domain: TextDomain, formats: readonly Format[]): Iterable<TextCandidate> {
  const room = { ...asciiLengths(domain), admits: (text: string) => admits(domain, text) };
  if (room.minLength > room.maxLength) return;
  const adapt = (text: string): string => formats.reduce((at, format) => format.adapt?.(at) ?? at, text);
  for (const format of formats) {
    for (const candidate of format.candidates?.(room) ?? []) {
      const draw: Draw<string> = (scope) => adapt(candidate.draw(scope));
      yield candidate.followsClock
        ? { draw: atAnyTime(draw, domain, formats), exact: false, followsClock: true }
        : { draw, exact: false };
    }
  }
}

/** The solver samples at one instant, and a rule that holds then may fail at another. */
function atAnyTime(draw: Draw<string>, domain: TextDomain, formats: readonly Format[]): Draw<string> {
  const fallback = once(() => {
    for (const candidate of intersections(domain, formats)) if (works(candidate, domain)) return candidate;
    return undefined;
  });
  return (scope) => {
    const text = draw(scope);
    return admits(domain, text) ? text : (fallback()?.draw(scope) ?? text);
  };
}

function works({ draw }: TextCandidate, domain: TextDomain): boolean {
  try {
    return admits(domain, draw(new Scope(new Random(keyOfSeed(0)), 0)));
  } catch (error) {
    if (isUnsatisfiable(error)) return false;
    throw error;
  }
}

/** An order that doesn't depend on the order of the decorators. */
function compareFormats(a: Format, b: Format): number {
  const rank = (format: Format): number => ROLES.indexOf(format.role ?? 'specific');
  return rank(a) - rank(b) || compare(a.name, b.name) || compare(String(a.shapes?.()), String(b.shapes?.()));
}

function compare(a: string, b: string): number {
  return a < b ? -1 : Number(a > b);
}
