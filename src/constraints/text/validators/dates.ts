import { exactly } from '../../validator';
import { type Description, type FormatEntry, formats, listed, shaped } from '../format';
import { whole } from '../regex';
import { type Lengths, type Shape, fits } from '../text-domain';

/** Rewrites an instant that is given as `2024-05-06T07:08:09.123Z`. The result's length is fixed. */
type Spelling = (iso: string) => string;

const SAMPLE = '2024-05-06T07:08:09.123Z';
const upTo =
  (end: number, zone = ''): Spelling =>
  (iso) =>
    iso.slice(0, end) + zone;
const changed =
  (from: RegExp, to: string) =>
  (spell: Spelling): Spelling =>
  (iso) =>
    spell(iso).replace(from, to);

const ZONED = [upTo(23, 'Z'), upTo(19, 'Z'), upTo(23, '+00:00'), upTo(19, '+00:00')];
const EXTENDED = [...ZONED, upTo(10), upTo(19), upTo(23), upTo(16, 'Z'), upTo(16)];
const ISO_8601 = [
  ...EXTENDED,
  ...EXTENDED.map(changed(/T/, ' ')),
  ...EXTENDED.map(changed(/[-:]/g, '')),
  upTo(7),
  upTo(4),
];

const RECENT = String.raw`20[0-2]\d`;
const MONTH = '(?:0[1-9]|1[0-2])';
const SAFE_DAY = String.raw`(?:0[1-9]|1\d|2[0-8])`;
const DAY = String.raw`(?:0[1-9]|[12]\d|3[01])`;
const HOUR = String.raw`(?:[01]\d|2[0-3])`;
const SIXTY = String.raw`[0-5]\d`;
const TIME = `${HOUR}:${SIXTY}:${SIXTY}`;
const ZONE = `(?:Z|[+-]${HOUR}:${SIXTY})`;
const DATES = [`${RECENT}-${MONTH}-${SAFE_DAY}`, String.raw`[12]\d{3}-${MONTH}-${SAFE_DAY}`];
const ANY_DATE = String.raw`\d{4}-${MONTH}-${DAY}`;

/** The clock's instant in UTC, in the first spelling that the other rules allow. */
function instant(spellings: (lengths: Lengths) => readonly Spelling[], shapes: () => Shape[]): Description {
  return {
    shapes,
    candidates: (room) => {
      const fitting = spellings(room).filter((spell) => fits(spell(SAMPLE).length, room));
      if (fitting.length === 0) return [];
      // A batch of objects shares one instant.
      let last = { now: NaN, text: '' };
      const spellAt = (now: number): string => {
        const iso = new Date(now).toISOString();
        return (fitting.find((spell) => room.admits(spell(iso))) ?? fitting[0])(iso);
      };
      const draw = ({ now }: { now: number }): string =>
        (last = last.now === now ? last : { now, text: spellAt(now) }).text;
      return [{ draw, exact: false, followsClock: true }];
    },
  };
}

/** Meets an unusual length with more or fewer decimals in the seconds. */
function fractional({ minLength }: Lengths): Spelling[] {
  const length = Math.max(minLength, 22) - 1;
  return length > 1000 ? [] : [(iso) => `${iso.slice(0, Math.min(length, 23)).padEnd(length, '0')}Z`];
}

function isoShapes(): Shape[] {
  const zone = `(?:[Zz]|[+-]${HOUR}(?::?${SIXTY})?)?`;
  const time = (colon: string): string =>
    String.raw`(?:[T ]${HOUR}(?:${colon}${SIXTY}(?:${colon}${SIXTY}(?:[.,]\d+)?)?)?${zone})?`;
  const week = String.raw`W(?:0[1-9]|[1-4]\d|5[0-2])(?:-?[1-7])?`;
  const ordinal = String.raw`(?:00[1-9]|0[1-9]\d|[12]\d\d|3[0-5]\d|36[0-5])`;
  return [
    whole(String.raw`${DATES[0]}T${TIME}\.\d{3}Z`),
    ...[...DATES, ANY_DATE].map((date) => whole(date + time(':'))),
    whole(String.raw`\d{4}${MONTH}${DAY}${time('')}`),
    whole(String.raw`[+-]?\d{4}(?:-${MONTH}(?:-${DAY})?|-?${week}|-?${ordinal})?`),
  ];
}

export const dateTimeFormat = instant(
  (lengths) => [...ZONED, ...fractional(lengths), ...ZONED.map(changed(/T/, ' '))],
  () => [
    whole(String.raw`${DATES[0]}T${TIME}\.\d{3}Z`),
    ...DATES.map((date) => whole(String.raw`${date}T${TIME}(?:\.\d+)?${ZONE}`)),
    whole(String.raw`${ANY_DATE}[T ]${TIME}(?:\.\d+)?${ZONE}`, 'i'),
  ],
);

export const dateFormat = instant(
  () => [upTo(10)],
  () => [...DATES, ANY_DATE].map((date) => whole(date)),
);

/** A time of day, with a zone as RFC 3339 has it, or without one. */
export function timeFormat(zone: 'Z' | ''): Description {
  return instant(
    () => [upTo(19, zone), upTo(19), upTo(16)].map(changed(/^.*T/, '')),
    () => [whole(TIME + zone), whole(String.raw`${HOUR}:${SIXTY}(?::${SIXTY}(?:\.\d+)?)?${ZONE}?`)],
  );
}

const iso8601: FormatEntry = {
  describe: () => instant((lengths) => [...ISO_8601, ...fractional(lengths)], isoShapes),
  breaks: ([options]: [{ strict?: boolean }?]) => [
    ...(options?.strict ? [exactly('is the 30th of February', '2023-02-30T00:00:00.000Z')] : []),
    exactly('has a 13th month', '2023-13-01T00:00:00.000Z'),
  ],
};

/** Fixed, because the list that `Intl` gives differs between versions of Node. */
export const TIME_ZONES = (
  'UTC Europe/London Europe/Paris Europe/Berlin Europe/Madrid Europe/Oslo America/New_York America/Chicago ' +
  'America/Denver America/Los_Angeles America/Sao_Paulo America/Toronto Asia/Tokyo Asia/Shanghai Asia/Dubai ' +
  'Asia/Singapore Africa/Cairo Africa/Lagos Africa/Nairobi Australia/Sydney Pacific/Auckland'
).split(' ');

function allTimeZones(): string[] {
  const offsets = Array.from({ length: 12 }, (_, i) => [`Etc/GMT+${i + 1}`, `Etc/GMT-${i + 1}`]).flat();
  return [...Intl.supportedValuesOf('timeZone'), 'UTC', 'GMT', 'CET', 'EET', 'EST', 'Etc/UTC', ...offsets];
}

export const validators = formats({
  isDateString: iso8601,
  isIso8601: iso8601,
  isRFC3339: { describe: () => dateTimeFormat },
  isMilitaryTime: {
    ...shaped(whole(`${HOUR}:${SIXTY}`), whole(HOUR + SIXTY)),
    breaks: () => [exactly('is 24:00', '24:00')],
    edges: () => [exactly('is 00:00', '00:00'), exactly('is 23:59', '23:59')],
  },
  isTimeZone: {
    describe: () => ({
      candidates: listed(
        () => TIME_ZONES,
        allTimeZones,
        () => allTimeZones().flatMap((zone) => [zone.toLowerCase(), zone.toUpperCase()]),
      ),
    }),
  },
});
