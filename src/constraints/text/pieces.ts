import type { Draw, Scope } from '../../gen/scope';
import { uuidV4 } from '../../gen/uuid';
import { lengthOf } from './admits';
import { HEX, characters } from './characters';
import { type Format, type TextDomain, nearestLength } from './text-domain';

const UUID_LENGTH = 36;
/** Letters without case that take two, three and four bytes. */
const WIDE = ['אבגדהוזח', 'あいうえおかきく', '𠀀𠀁𠀂𠀃𠀄𠀅𠀆𠀇'].map((letters) => Array.from(letters));

/** For traits alone: the pieces that they ask for, then as much of a UUID as there is room for. */
export function* piecedDraws(
  domain: TextDomain,
  traits: readonly Format[],
  adapt: (text: string) => string,
): Iterable<Draw<string>> {
  const head = joinPieces(traits.flatMap(({ piece }) => piece ?? []));
  const [headLength, headBytes] = [lengthOf(head), Buffer.byteLength(head)];
  const minBytes = domain.minBytes - headBytes;
  const minLength = Math.max(domain.minLength - headLength, 0);
  const maxLength = Math.min(domain.maxLength - headLength, domain.maxBytes - headBytes);
  const length = nearestLength(Math.max(UUID_LENGTH, minBytes), { minLength, maxLength });
  const extraBytes = Math.max(minBytes - length, 0);
  if (minLength > maxLength || extraBytes > 3 * length) return;

  yield (scope) => head + adapt(filler(scope, length, extraBytes));
  // A UUID's dashes and its version digit may be what a trait forbids.
  if (extraBytes === 0) yield (scope) => head + adapt(characters(scope, HEX, length));
}

function joinPieces(pieces: readonly string[]): string {
  const longestFirst = pieces.toSorted((a, b) => b.length - a.length);
  return longestFirst.reduce((text, piece) => (text.includes(piece) ? text : text + piece), '');
}

/** `length` characters that take `extraBytes` more bytes than ASCII would. */
function filler(scope: Scope, length: number, extraBytes: number): string {
  scope.reserveCharacters(length);
  let text = '';
  let left = length;
  for (let extra = extraBytes; extra > 0; left--) {
    const step = Math.ceil(extra / left);
    text += scope.random.pick(WIDE[step - 1]);
    extra -= step;
  }
  let ascii = '';
  while (ascii.length < left) ascii += uuidV4(scope.random);
  return text + ascii.slice(0, left);
}
