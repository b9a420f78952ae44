import type { Draw } from '../../gen/scope';
import { UUID_START_LENGTH, uuidStart, uuidV4 } from '../../gen/uuid';
import { combinedCandidates } from './combine';
import { type TextCandidate, type TextDomain, asciiLengths, fits, nearestLength } from './text-domain';

const UUID_LENGTH = 36;

/**
 * Ways to make strings in a domain, the best first. The solver tries them against the real validators and
 * keeps the first that passes often enough. None means that the domain is empty.
 */
export function* textCandidates(domain: TextDomain): Iterable<TextCandidate> {
  const { formats, patterns } = domain;
  if (!(domain.minLength <= domain.maxLength && domain.minBytes <= domain.maxBytes)) return;
  const lengths = asciiLengths(domain);
  const isSimple = patterns.length === 0 && formats.length <= 1 && lengths.minLength <= lengths.maxLength;

  // Most properties end at one of these two.
  if (isSimple && formats.length === 0) {
    yield { draw: plainText(lengths.minLength, nearestLength(UUID_LENGTH, lengths)), exact: true };
  } else if (isSimple) {
    const admits = (text: string): boolean =>
      fits(text.length, lengths) && (formats[0].accepts?.(text) ?? true);
    yield* formats[0].candidates?.({ ...lengths, admits }) ?? [];
  }
  yield* combinedCandidates(domain, isSimple);
}

/** A UUID, cut or extended to a length. */
function plainText(least: number, usual: number): Draw<string> {
  const write = usual <= UUID_START_LENGTH ? uuidStart : uuidV4;
  return (scope) => {
    const length = scope.random.shrinkable(least, usual);
    let text = write(scope.random);
    if (length > UUID_LENGTH) scope.reserveCharacters(length);
    while (text.length < length) text += uuidV4(scope.random);
    return text.length === length ? text : text.slice(0, length);
  };
}
