import { once } from '../../../support/once';
import { formats } from '../format';
import { learnShapes, numbered } from '../learn';
import { spaced, whole } from '../regex';
import { shippedModule, shippedPatterns } from '../shipped';
import type { Accepts, Shape } from '../text-domain';

/** One kind of number in a region. An empty pattern means that it is the same as the fixed lines'. */
type NumberType = readonly [pattern: string] | 0;

/** A region's row in version 4 of libphonenumber-js's metadata. It has 0 for what is missing. */
interface Plan {
  readonly 0: string; // the calling code
  readonly 2: string; // the pattern of all its numbers
  readonly 5?: string | 0; // the prefix for national calls
  readonly 11?: readonly NumberType[] | 0; // fixed lines, mobiles, then services
}

interface Metadata {
  readonly version: number;
  readonly countries: Readonly<Record<string, Plan>>;
  /** The regions that share each calling code, the main one first. */
  readonly country_calling_codes: Readonly<Record<string, readonly string[]>>;
}

const mobiles = shippedPatterns('isMobilePhone');

const metadata = once((): Metadata | undefined => {
  const found = shippedModule('libphonenumber-js/metadata.max.json') as Metadata | undefined;
  return found?.version === 4 ? found : undefined;
});

const INTERNATIONAL = /^\+\d+$/;
const SEPARATOR = '[ ().-]{0,2}';

function mobileShapes(locale: string | readonly string[], isStrict: boolean, accepts: Accepts): Shape[] {
  const table = mobiles();
  if (table.size === 0) {
    return learnShapes(
      accepts,
      isStrict ? numbered(['+'], 9, 13) : numbered(['', '0', '+'], 6, 13),
      1_000_000,
    );
  }
  const locales = locale === 'any' ? ['en-US', ...table.keys()] : [locale].flat();
  const patterns = [...new Set(locales.flatMap((each) => table.get(each) ?? []))];
  return [
    ...patterns.map((pattern) => [pattern, INTERNATIONAL]),
    ...patterns.map((pattern) => [pattern, isStrict ? /^\+/ : /^[+(\d][\d ()./-]*$/]),
  ];
}

function patternsOf(types: readonly (NumberType | undefined)[]): string[] {
  return types.flatMap((type) => (type && type[0]) || []);
}

/** The shapes of a region's numbers after a start such as `\+47`, mobiles first. */
function planShapes(plan: Plan, main: Plan, start: string, separator?: string): Shape[] {
  const spell = (source: string): string => `${start}(?:${separator ? spaced(source, separator) : source})`;
  // A number that the calling code's main region also has counts as that region's.
  const taken = patternsOf(main === plan ? [] : main[11] || []);
  const others = taken.length > 0 ? [new RegExp(`^(?!${spell(taken.join('|'))}$)`)] : [];
  const [fixed, mobile, ...services] = plan[11] || [[plan[2]]];
  return patternsOf([mobile, fixed, ...services]).map((source) => [whole(spell(source)), ...others]);
}

function phoneShapes(region: string | undefined, accepts: Accepts): Shape[] {
  const data = metadata();
  if (!data) return learnShapes(accepts, region ? numbered([''], 4, 11) : numbered(['+1'], 10, 10), 50_000);
  const mainOf = (code: string): Plan => data.countries[data.country_calling_codes[code][0]];
  const separators = [undefined, SEPARATOR];
  if (!region) {
    const codes = Object.keys(data.country_calling_codes);
    return separators.flatMap((separator) =>
      codes.flatMap((code) =>
        planShapes(mainOf(code), mainOf(code), String.raw`\+${code}`, separator).slice(0, 1),
      ),
    );
  }
  if (!Object.hasOwn(data.countries, region)) return [];
  const plan = data.countries[region];
  const starts = [String.raw`\+${plan[0]}`, plan[5] ? `(?:${plan[5]})?` : ''];
  return separators.flatMap((separator) =>
    starts.flatMap((start) => planShapes(plan, mainOf(plan[0]), start, separator)),
  );
}

export const validators = formats({
  isMobilePhone: {
    describe: ([locale, options]: [(string | string[])?, { strictMode?: boolean }?], accepts) => ({
      shapes: once(() => mobileShapes(locale || 'any', Boolean(options?.strictMode), accepts)),
    }),
  },
  isPhoneNumber: {
    describe: ([region]: [string?], accepts) => ({ shapes: once(() => phoneShapes(region, accepts)) }),
  },
});
