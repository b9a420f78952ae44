import { patternEngine } from './regex';
import { type TextDomain, fits } from './text-domain';

/** What class-validator counts as one character though it takes two code units. */
const PAIRS = /[\ud800-\udbff][\udc00-\udfff]|(?<=[^\ufe0e\ufe0f])[\ufe0e\ufe0f]/g;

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
    domain.patterns.every((pattern) => patternEngine().safeTest(pattern, text) === true)
  );
}
