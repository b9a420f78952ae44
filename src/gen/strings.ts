import { compilePatterns } from '../pattern';
import { LIMITS } from '../support/limits';
import { show } from '../support/words';
import { type Alphabet, readAlphabet } from './alphabet';
import { Gen } from './gen';
import { favours } from './integers';
import {
  drawLength,
  LENGTH_OPTIONS,
  type LengthBounds,
  type LengthOptions,
  type Lengths,
  readLengths,
} from './lengths';
import { badArgument, checkOptions } from './options';

export interface StringOptions extends LengthOptions {
  /** Default: `'alphanumeric'`. */
  readonly alphabet?: Alphabet;
}

/** An alphabet (default: `'alphanumeric'`), or an inclusive range of characters. */
export type CharOptions = { readonly alphabet?: Alphabet } | { readonly min: string; readonly max: string };

/** `Buffer`, spelt so that a project without Node's types compiles too. */
export type Bytes = typeof globalThis extends { Buffer: { alloc(size: number): infer B } } ? B : Uint8Array;

const BLANKS = [' ', '\t', '\n'];
/** How far a length may run past its minimum where no maximum is given. */
const SPREAD = 20;
/** Adding a character at a time takes dozens of bytes for each, so long strings are joined from pieces. */
const PIECE = 4096;

/** One character. */
export function char(options: CharOptions = {}): Gen<string> {
  checkOptions('gen.char', options, ['alphabet', 'min', 'max']);
  const { alphabet, ...range } = options as { alphabet?: Alphabet };
  const hasRange = Object.keys(range).length > 0;
  if (hasRange && alphabet !== undefined) {
    throw badArgument('gen.char', 'alphabet conflicts with min and max.', 'Give one or the other.');
  }
  const characters = readAlphabet('gen.char', hasRange ? range : (alphabet ?? 'alphanumeric'));
  return new Gen(({ random }) => String.fromCodePoint(characters.draw(random)), { rarity: characters.size });
}

/** Strings over an alphabet. Lengths count code points. Default: 1 to 20 letters and digits. */
export function string(options: StringOptions = {}): Gen<string> {
  const bounds = readLengths('gen.string', options, 'stringLength', [...LENGTH_OPTIONS, 'alphabet']);
  const { alphabet = 'alphanumeric' } = options;
  const characters = readAlphabet('gen.string', alphabet);
  const blanks = BLANKS.filter((blank) => options.alphabet === undefined || characters.has(blank));
  const usual = usualLengths(bounds);
  const longest = bounds.max ?? usual[1];
  return new Gen(
    (scope) => {
      const { random } = scope;
      const length = drawLength(scope, bounds, usual);
      scope.reserveCharacters(length);
      if (bounds.biased && blanks.length > 0 && favours(scope) && random.chance(0.5)) {
        return random.pick(blanks).repeat(length);
      }
      let text = '';
      for (let left = length; left > 0; left -= PIECE) {
        const piece: number[] = [];
        for (let count = Math.min(left, PIECE); count > 0; count--) piece.push(characters.draw(random));
        text += String.fromCodePoint(...piece);
      }
      return text;
    },
    { rarity: characters.size ** longest * (longest - (bounds.min ?? 0) + 1), leastCharacters: bounds.min },
  );
}

/** Strings that match a regular expression. */
export function pattern(regex: RegExp, lengths: Lengths = {}): Gen<string> {
  if (Object.prototype.toString.call(regex) !== '[object RegExp]') {
    const reason = `expected a regular expression, but got ${show(regex)}.`;
    throw badArgument('gen.pattern', reason, 'Write it as a regex literal, or as new RegExp(text).');
  }
  const { min, max } = readLengths('gen.pattern', lengths, 'patternLength', [
    'length',
    'minLength',
    'maxLength',
  ]);
  return new Gen(compilePatterns([regex], { minLength: min, maxLength: max }), {
    leastCharacters: min,
  });
}

/** Buffers of random bytes. Default: 1 to 20 of them. */
export function bytes(lengths: LengthOptions = {}): Gen<Bytes> {
  const bounds = readLengths('gen.bytes', lengths, 'stringLength');
  const usual = usualLengths(bounds);
  return new Gen(
    (scope) => {
      const length = drawLength(scope, bounds, usual);
      scope.reserveCharacters(length);
      const buffer = Buffer.alloc(length);
      for (let index = 0, word = 0; index < length; index++, word >>>= 8) {
        if (index % 4 === 0) word = scope.random.bits();
        buffer[index] = word & 255;
      }
      return buffer;
    },
    { leastCharacters: bounds.min },
  );
}

function usualLengths({ min, max }: LengthBounds): [number, number] {
  return [min ?? 1, max ?? Math.min((min ?? 0) + SPREAD, LIMITS.stringLength)];
}
