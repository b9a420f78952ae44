import { show } from '../../../support/words';
import { type Description, type FormatEntry, formats, having } from '../format';
import { literal } from '../regex';
import type { Shape } from '../text-domain';

/** Both wide and more than a byte long, and the same in either case. */
const WIDE_LETTER = 'あ';
const WIDE = /[\u3041-\u3093]/;
const ANY_WIDE = /[^ -~\uff61-\uffdc\uffe8-\uffee]/;
const NARROW = /[ -~\uff61-\uffdc\uffe8-\uffee]/;

function trait(shapes: readonly Shape[], more: Pick<Description, 'adapt' | 'piece'> = {}): Description {
  return { role: 'trait', shapes: () => shapes, ...more };
}

function entry(description: Description, broken?: readonly [label: string, Description]): FormatEntry {
  return { describe: () => description, breaks: () => (broken ? [having(...broken)] : []) };
}

function containing(seed: string): Description {
  return trait([new RegExp(literal(seed))], { piece: seed });
}

function lacking(seed: string): Description {
  return trait([new RegExp(`^(?![^]*${literal(seed)})`)]);
}

/** The validator reads a seed that is missing, null or NaN as the empty string. */
function seedOf([seed]: [(string | number | null)?]): string {
  return Number.isNaN(seed) ? '' : String(seed ?? '');
}

const multibyte = trait([/[\u00e0-\u00f6]/, WIDE, /[^\0-\x7f]/], { piece: WIDE_LETTER });

export const validators = formats({
  contains: {
    // To the validator, any string of two characters or more contains the empty one.
    describe: (args: [string]) => (seedOf(args) === '' ? trait([/^[^]{2,}$/]) : containing(seedOf(args))),
    breaks: (args: [string]) => [having(`does not contain ${show(seedOf(args))}`, lacking(seedOf(args)))],
  },
  notContains: {
    describe: (args: [string]) => (seedOf(args) === '' ? trait([/^[^]?$/]) : lacking(seedOf(args))),
    breaks: (args: [string]) => [having(`contains ${show(seedOf(args))}`, containing(seedOf(args)))],
  },
  isLowercase: entry(
    trait([/^[ -@[-~]*$/, /^\P{Changes_When_Lowercased}*$/u], { adapt: (text) => text.toLowerCase() }),
    ['has an upper-case letter', trait([/[A-Z]/], { piece: 'A' })],
  ),
  isUppercase: entry(
    trait([/^[ -`{-~]*$/, /^\P{Changes_When_Uppercased}*$/u], { adapt: (text) => text.toUpperCase() }),
    ['has a lower-case letter', trait([/[a-z]/], { piece: 'a' })],
  ),
  isAscii: entry(trait([/^[\0-\x7f]+$/]), ['has a character outside ASCII', multibyte]),
  isMultibyte: entry(multibyte, ['is all ASCII', trait([/^[ -~]+$/])]),
  isFullWidth: entry(trait([WIDE, ANY_WIDE], { piece: WIDE_LETTER }), [
    'is all half-width',
    trait([/^[ -~]+$/]),
  ]),
  isHalfWidth: entry(trait([NARROW]), ['is all full-width', trait([/^[\u3041-\u3093]+$/])]),
  isVariableWidth: entry(
    trait(
      [
        [WIDE, NARROW],
        [ANY_WIDE, NARROW],
      ],
      { piece: WIDE_LETTER },
    ),
    ['is all half-width', trait([/^[ -~]+$/])],
  ),
  isSurrogatePair: entry(trait([/[\u{1f600}-\u{1f64f}]/u, /[\u{10000}-\u{10ffff}]/u], { piece: '😀' }), [
    'has no surrogate pair',
    trait([/^[ -~]+$/]),
  ]),
});
