import { type Validator, type Validators, type Variant, exactly } from '../../validator';
import { DIGITS, characters, digits } from '../characters';
import { type Description, acceptsOf, checked, formats, listed, shaped } from '../format';
import { literal, whole } from '../regex';
import { type Accepts, type Shape, nearestLength } from '../text-domain';

interface DecimalOptions {
  readonly force_decimal?: boolean;
  /** The inside of a regex's quantifier: `2`, `1,` or `1,3`. */
  readonly decimal_digits?: string;
}

interface CurrencyOptions {
  readonly symbol?: string;
  readonly require_symbol?: boolean;
  readonly symbol_after_digits?: boolean;
  readonly allow_space_after_symbol?: boolean;
  readonly allow_space_after_digits?: boolean;
  readonly allow_negatives?: boolean;
  readonly parens_for_negatives?: boolean;
  readonly negative_sign_before_digits?: boolean;
  readonly negative_sign_after_digits?: boolean;
  readonly thousands_separator?: string;
  readonly decimal_separator?: string;
  readonly allow_decimal?: boolean;
  readonly require_decimal?: boolean;
  readonly digits_after_decimal?: readonly number[];
}

/** Fits a 32-bit integer, so that a later conversion loses nothing. */
const USUAL_DIGITS = 9;
const BOOLEANS = ['true', 'false', '1', '0'];

/** The locale's decimal separator, or undefined where no fraction is allowed. */
function separatorOf(accepts: Accepts, places = 1): string | undefined {
  return ['.', ',', '\u066b'].find((separator) => accepts(`1${separator}${'5'.repeat(places)}`));
}

export function numberFormat(accepts: Accepts): Description {
  return {
    role: 'broad',
    candidates: (room) => {
      const length = nearestLength(USUAL_DIGITS, room);
      return length > 0 ? [checked((scope) => digits(scope, length))] : [];
    },
    shapes: () => {
      const point = separatorOf(accepts);
      const withSymbols = point ? [whole(String.raw`[+-]?(?:\d*${literal(point)})?\d+`)] : [];
      return [/^[1-9]\d*$/, /^\d+$/, ...withSymbols];
    },
  };
}

export function decimalFormat(options: DecimalOptions, accepts: Accepts): Description {
  const quantifier = String(options.decimal_digits ?? '1,');
  const [fewest, most = fewest] = quantifier.split(',').map((bound) => (bound ? Number(bound) : Infinity));
  const usual = nearestLength(2, { minLength: fewest, maxLength: most });
  const point = (Number.isFinite(usual) && separatorOf(accepts, usual)) || '.';
  return {
    role: 'broad',
    candidates: (room) => {
      const length = nearestLength(4 + usual, room);
      const places = Math.min(usual, length - 2);
      if (!(places >= Math.max(fewest, 1))) return [];
      return [
        checked((scope) => digits(scope, length - places - 1) + point + characters(scope, DIGITS, places)),
      ];
    },
    shapes: () => {
      const fraction = String.raw`(?:${literal(point)}\d{${quantifier}})`;
      const rest = options.force_decimal ? fraction : `${fraction}?`;
      const usualRest = most === 0 && !options.force_decimal ? '' : rest;
      return [whole(String.raw`[1-9]\d*${usualRest}`), whole(String.raw`[+-]?(?:\d+${rest}|${fraction})`)];
    },
  };
}

function currencyShapes(options: CurrencyOptions): Shape[] {
  const { symbol = '$', digits_after_decimal: places = [2] } = options;
  const point = literal(options.decimal_separator ?? '.');
  const fraction = `(?:${point}(?:${places.map((count) => String.raw`\d{${count}}`).join('|')}))`;
  const hasFraction = options.allow_decimal !== false || options.require_decimal;
  const grouped = String.raw`[1-9]\d{0,2}(?:${literal(options.thousands_separator ?? ',')}\d{3})+`;
  const withSymbol = (amount: string, sign: string): string =>
    options.symbol_after_digits ? amount + sign : sign + amount;
  const usual = String.raw`[1-9]\d{0,3}${hasFraction ? fraction : ''}`;

  const anyFraction = hasFraction ? fraction + (options.require_decimal ? '' : '?') : '';
  const amount = String.raw`(?:0|[1-9]\d*|${grouped})${anyFraction}`;
  const sign = `(?:${literal(symbol)})${options.require_symbol ? '' : '?'}`;
  const shapes = [withSymbol(usual, options.require_symbol ? sign : ''), withSymbol(amount, sign)];
  if (options.allow_space_after_symbol) shapes.push(withSymbol(` ${amount}`, literal(symbol)));
  else if (options.allow_space_after_digits) shapes.push(withSymbol(`${amount} `, literal(symbol)));
  if (options.allow_negatives !== false) {
    if (options.parens_for_negatives) shapes.push(String.raw`\(${withSymbol(amount, sign)}\)`);
    else if (options.negative_sign_after_digits) shapes.push(withSymbol(`${amount}-`, sign));
    else if (options.negative_sign_before_digits) shapes.push(withSymbol(`-${amount}`, sign));
    else shapes.push(`-${withSymbol(amount, sign)}`);
  }
  return shapes.map((source) => whole(source));
}

const LATITUDE = [String.raw`-?[1-8]?\d\.\d{6}`, String.raw`[+-]?(?:[1-8]?\d(?:\.\d+)?|90(?:\.0+)?)`];
const LONGITUDE = [
  String.raw`-?(?:1[0-7]|[1-9])?\d\.\d{6}`,
  String.raw`[+-]?(?:(?:1[0-7]|\d)?\d(?:\.\d+)?|180(?:\.0+)?)`,
];

/** Degrees from `-limit` to `limit`, as a number or as a string. */
function degrees(name: string, limit: number, sources: readonly string[]): Validator {
  const at = (value: number): Variant => ({
    label: `is ${value}`,
    narrow: (domain) => domain.onlyValues([value, String(value)]),
  });
  return {
    kinds: ['number', 'string'],
    meet: ({ number, text }, _args, subject) => {
      number.atLeast(-limit);
      number.atMost(limit);
      number.prefersDecimals = true;
      const shapes = (): Shape[] => sources.map((source) => whole(source));
      text.formats.push({ name, accepts: acceptsOf(subject), shapes });
    },
    breaks: () => [at(-limit - 0.000001), at(limit + 0.000001)],
    edges: () => [at(-limit), at(limit)],
  };
}

const stringsAt = (...values: string[]): Variant[] => values.map((value) => exactly(`is "${value}"`, value));

export const validators: Validators = {
  // Both validators put the value in a pair, and read no further than the second comma.
  isLatitude: degrees('isLatitude', 90, [...LATITUDE, `${LATITUDE[1]}, ?${LONGITUDE[1]}(?:,.*)?`]),
  isLongitude: degrees('isLongitude', 180, [...LONGITUDE, `${LONGITUDE[1]},.*`]),
  ...formats({
    isNumberString: { describe: (_args, accepts) => numberFormat(accepts) },
    isDecimal: { describe: ([options]: [DecimalOptions?], accepts) => decimalFormat(options ?? {}, accepts) },
    isCurrency: {
      describe: ([options]: [CurrencyOptions?]) => ({ shapes: () => currencyShapes(options ?? {}) }),
    },
    isBooleanString: {
      describe: () => ({
        candidates: listed(
          () => BOOLEANS.slice(0, 2),
          () => BOOLEANS,
        ),
      }),
      edges: () => stringsAt(...BOOLEANS),
    },
    isPort: {
      ...shaped(
        /^(?:[2-9]|[1-5]\d)\d{3}$/,
        /^\+?(?:0|[1-9]\d{0,3}|[1-5]\d{4}|6[0-4]\d{3}|65[0-4]\d\d|655[0-2]\d|6553[0-5])$/,
      ),
      breaks: () => stringsAt('-1', '65536'),
      edges: () => stringsAt('0', '65535'),
    },
    isLatLong: {
      ...shaped(
        whole(`${LATITUDE[0]},${LONGITUDE[0]}`),
        whole(`${LATITUDE[1]}, ?${LONGITUDE[1]}`),
        whole(String.raw`\(${LATITUDE[1]}, ?${LONGITUDE[1]}\)`),
      ),
      breaks: () => stringsAt('90.000001,0', '0,180.000001'),
      edges: () => stringsAt('-90,-180', '90,180'),
    },
  }),
};
