import { FixtureError } from '../../errors';
import type { Draw } from '../../gen/scope';
import { compilePatterns } from '../../pattern';
import { admits, retrying } from './admits';
import {
  type Format,
  type Lengths,
  type Shape,
  type TextCandidate,
  type TextDomain,
  asciiLengths,
} from './text-domain';

/** Enough for every locale of one format, twice over. */
const MOST_INTERSECTIONS = 1000;
/** Reaching a limit takes time, and a wider shape seldom helps. */
const MOST_LIMITS = 2;
/** A rule that fixes an IBAN's two check digits holds for one draw in 97. */
const CHECKSUM_TRIES = 3000;
/** What a string with nothing but traits is made of. */
const FILLERS: readonly Shape[] = [/^[a-z\d]{12,}$/, /^[A-Za-z\d]+$/, /^[ -~]+$/, /^[^]+$/, /^$/];

/** For a domain with patterns and lengths alone. An empty string is the last resort. */
export function* patternCandidates(domain: TextDomain): Iterable<TextCandidate> {
  const patterns = patternsOf(domain);
  const hasBytes = domain.minBytes > 0 || domain.maxBytes < Infinity;
  for (const { minLength, maxLength } of windowsOf(domain)) {
    for (const least of new Set([Math.max(minLength, 1), minLength])) {
      const draw = least > maxLength ? undefined : compile(patterns, { minLength: least, maxLength });
      if (draw) yield { draw: hasBytes ? retrying(draw, domain) : draw, exact: !hasBytes };
    }
  }
}

/** Strings that have a shape of each format and match each pattern, the most natural shapes first. */
export function* intersections(domain: TextDomain, formats: readonly Format[]): Iterable<TextCandidate> {
  const patterns = patternsOf(domain);
  const all = formats.map((format) => format.shapes?.(domain) ?? []);
  if (patterns.length === 0 && formats.every((format) => format.role === 'trait')) all.unshift(FILLERS);
  if (all.some((shapes) => shapes.length === 0)) return;
  // The fewer shapes a format has, the earlier it is settled, where it rules out the most.
  const given = [...all.filter((shapes) => shapes.length === 1).flat(2), ...patterns];
  const choices = all.filter((shapes) => shapes.length > 1).sort((a, b) => a.length - b.length);
  const limits: FixtureError[] = [];
  let left = 0;

  function* search(chosen: readonly RegExp[], depth: number, lengths: Lengths): Iterable<Draw<string>> {
    const isWhole = depth === choices.length;
    if (depth > 0 || isWhole) {
      if (left-- <= 0) return;
      let draw: Draw<string> | undefined;
      try {
        draw = compile([...chosen, ...given], lengths);
      } catch (error) {
        if (!(error instanceof FixtureError) || limits.push(error) === MOST_LIMITS) throw error;
      }
      if (draw && isWhole) yield draw;
      if (!draw || isWhole) return;
    }
    for (const shape of choices[depth]) yield* search(chosen.concat(shape), depth + 1, lengths);
  }

  for (const lengths of windowsOf(domain)) {
    left = MOST_INTERSECTIONS;
    for (const draw of search([], 0, lengths)) yield { draw: finished(draw, domain, formats), exact: false };
  }
  if (limits.length > 0) throw limits[0];
}

export function isUnsatisfiable(error: unknown): boolean {
  return error instanceof FixtureError && error.code === 'UNSATISFIABLE';
}

function patternsOf(domain: TextDomain): RegExp[] {
  const bySource = new Map(domain.patterns.map((pattern) => [String(pattern), pattern]));
  return [...bySource].sort(([a], [b]) => (a < b ? -1 : 1)).map(([, pattern]) => pattern);
}

function compile(patterns: readonly RegExp[], lengths: Lengths): Draw<string> | undefined {
  try {
    return compilePatterns(patterns, lengths);
  } catch (error) {
    if (isUnsatisfiable(error)) return undefined;
    throw error;
  }
}

/** The lengths at which the byte limits may be met: by ASCII, with one wider character, or with all wider. */
function windowsOf(domain: TextDomain): Lengths[] {
  const { minBytes, maxBytes } = domain;
  const window = (min: number, max: number): Lengths => ({
    minLength: Math.max(domain.minLength, Math.ceil(min)),
    maxLength: Math.min(domain.maxLength, Math.floor(max)),
  });
  const windows = [
    asciiLengths(domain),
    ...[1, 2, 3].map((extra) => window(minBytes - extra, maxBytes - extra)),
    ...[2, 3, 4].map((width) => window(minBytes / width, maxBytes / width)),
    window(minBytes / 4, maxBytes),
  ].filter(({ minLength, maxLength }) => minLength <= maxLength);
  return [...new Map(windows.map((each) => [`${each.minLength} ${each.maxLength}`, each])).values()];
}

/** Computes the check digits, which may undo what another rule asked for. */
function finished(draw: Draw<string>, domain: TextDomain, formats: readonly Format[]): Draw<string> {
  const complete = formats.find((format) => format.complete)?.complete;
  const isAlone = formats.length + domain.patterns.length === 1 && domain.maxBytes === Infinity;
  if (!complete) return isAlone ? draw : retrying(draw, domain);
  return (scope) => {
    for (let i = 0; i < CHECKSUM_TRIES; i++) {
      const text = complete(draw(scope));
      if (admits(domain, text)) return text;
    }
    throw new FixtureError('UNSATISFIABLE', 'no string with the right check digits met the other rules.', {
      fix: 'Give the value yourself with .with(path, value).',
    });
  };
}
