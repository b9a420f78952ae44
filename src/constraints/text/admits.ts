import type { Draw } from '../../gen/scope';
import { safeTest } from '../../pattern';
import { type TextDomain, fits } from './text-domain';

/** What class-validator counts as one character though it takes two code units. */
const PAIRS = /[\ud800-\udbff][\udc00-\udfff]|(?<=[^\ufe0e\ufe0f])[\ufe0e\ufe0f]/g;

const TRIES = 20;

export function lengthOf(text: string): number {
  return text.length - (text.match(PAIRS)?.length ?? 0);
}

/** Whether a string meets the lengths, the patterns and the validators of a domain. */
export function admits(domain: TextDomain, text: string): boolean {
  const bytes = Buffer.byteLength(text);
  return (
    fits(lengthOf(text), domain) &&
    bytes >= domain.minBytes &&
    bytes <= domain.maxBytes &&
    domain.formats.every((format) => format.accepts?.(text) ?? true) &&
    domain.patterns.every((pattern) => safeTest(pattern, text) === true)
  );
}

/** Draws again while a string is outside the domain. The solver's filter catches the rest. */
export function retrying(draw: Draw<string>, domain: TextDomain): Draw<string> {
  return (scope) => {
    let text = draw(scope);
    for (let i = 1; i < TRIES && !admits(domain, text); i++) text = draw(scope);
    return text;
  };
}
