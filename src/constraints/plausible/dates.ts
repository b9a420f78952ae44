// Plausible dates: an instant in a word's span of days, as a `Date`, a string or a number.
import { type Draw, Scope } from '../../gen/scope';
import { DAY } from '../../support/time';
import type { DateDomain, Domain } from '../domain';
import { TRIAL_CLOCK, trialValue } from '../solve';
import { steadyBounds } from '../solve-date';
import { DATES } from './lookup';
import type { DateMeaning, Plausible, Subject, Timing } from './meaning';
import { wordsFor } from './names';
import { type Accepts, textJudge } from './preference';
import { ANY_DATE, DATE_ENDINGS, DATE_HINTS } from './words';

type Spell = Timing['at'];

const SECOND = 1000;
const HOUR = DAY / 24;
const OFFICE_HOURS = [8, 18] as const;
const TEN_YEARS: DateMeaning = { days: [-3650, 0] };

const iso = (time: number): string => new Date(time).toISOString();
const day = (time: number): string => iso(time).slice(0, 10);
const DATE_SPELLINGS = [
  iso,
  day,
  (time: number) => `${iso(time).slice(0, 19)}Z`,
  (time: number) => iso(time).slice(0, 19).replace('T', ' '),
];
const TIME_SPELLINGS = [(time: number) => iso(time).slice(11, 16), (time: number) => iso(time).slice(11, 19)];
const YEAR_OF = (time: number): number => new Date(time).getUTCFullYear();
const EPOCHS = [(time: number) => time, (time: number) => Math.floor(time / SECOND)];

/** What a subject's name says about it as a date. */
class DateName {
  readonly words: readonly string[];
  readonly match;
  readonly meaning: DateMeaning;

  constructor(private readonly subject: Subject) {
    this.words = wordsFor(subject);
    this.match = DATES.byAnyWord(this.words);
    this.meaning = this.match?.meaning ?? ANY_DATE;
  }

  get last(): string {
    return this.words.at(-1) ?? '';
  }

  /** `paidAt` and `dateOfBirth` do; `createdBy` and `dateFormat` don't. */
  get saysDate(): boolean {
    const { last, match } = this;
    if (DATE_ENDINGS.includes(last)) return true;
    const endsInOtherWord = match?.rest.at(-1) === last && !DATE_HINTS.includes(last);
    return !endsInOtherWord && match?.rest.some((word) => DATE_HINTS.includes(word)) === true;
  }

  /** The result for values that stand for an instant. */
  plausible(at: Spell, instant: Draw<number>): Plausible {
    const { role, follows } = this.meaning;
    const topic = this.match?.rest
      .filter((word) => ![...DATE_ENDINGS, ...DATE_HINTS].includes(word))
      .join(' ');
    return {
      plausibleBy: this.match?.by ?? 'a recent date',
      draw: (scope) => at(scope, instant(scope)),
      timing:
        (role ?? follows) && !this.subject.isElement ? { role, follows, topic: topic ?? '', at } : undefined,
    };
  }
}

export function plausibleDate(subject: Subject, domain: Domain): Plausible {
  const name = new DateName(subject);
  return name.plausible(byClock(subject), instants(subject, name.meaning, domain.date));
}

/** Undefined where neither the constraints, an example nor the name make the string a date or a time of day. */
export function plausibleDateText(subject: Subject, domain: Domain): Plausible | undefined {
  const name = new DateName(subject);
  const { meaning, words } = name;
  const own = domain.preferred || domain.text.formats.length > 0 ? String(trialValue(subject.ordinary)) : '';
  const isOwnTime = own.startsWith(iso(TRIAL_CLOCK).slice(11, 16));
  const isOwnDate = own.replace(/\D/g, '').startsWith(iso(TRIAL_CLOCK).slice(0, 7).replace('-', ''));
  const example = subject.property.schema?.examples?.find((each) => typeof each === 'string') ?? '';
  // Our own spellings serve only where they can be judged.
  const isJudged = !domain.preferred && domain.text.formats.every((format) => format.accepts);
  const accepts = textJudge(subject, domain);
  const spelt = (spellings: readonly ((time: number) => string)[]): Spell | undefined =>
    isJudged
      ? spelling(spellings, accepts, isOwnDate ? byClock(subject) : (scope) => subject.ordinary(scope))
      : undefined;
  const likeExample = (spell: (time: number) => string): boolean => spell(0).length === example.length;

  let date = /^\d{4}-\d\d-\d\d/.test(example)
    ? spelt([...DATE_SPELLINGS.filter(likeExample), iso])
    : undefined;
  if (isOwnDate) date ??= byClock(subject);
  const hasTimeExample = /^\d\d:\d\d(:\d\d)?$/.test(example);
  const isNamed = name.saysDate || DATES.endingAt(words, words.length)?.meaning.inText;
  if (isNamed && !isOwnTime && !hasTimeExample)
    date ??= spelt(meaning.isDay || name.last === 'date' ? [day, ...DATE_SPELLINGS] : DATE_SPELLINGS);
  if (date) return name.plausible(date, instants(subject, meaning, domain.date));

  if (!isOwnTime && !hasTimeExample && name.last !== 'time') return undefined;
  const time = isOwnTime
    ? byClock(subject)
    : spelt([...TIME_SPELLINGS.filter(likeExample), ...TIME_SPELLINGS]);
  const [first, last] = meaning.hours ?? OFFICE_HOURS;
  return (
    time && {
      plausibleBy: meaning.hours && name.match ? name.match.by : 'a time of day',
      draw: (scope) => {
        const quarter = scope.random.int(4 * first, 4 * last);
        return time(scope, Math.floor(scope.now / DAY) * DAY + (quarter * HOUR) / 4);
      },
    }
  );
}

/**
 * The ways in which a number may stand for the date that its name speaks of, the likeliest first: as a year, or as a
 * count from 1970. Undefined where the name speaks of none.
 */
export function datesAsNumbers(
  subject: Subject,
  domain: Domain,
): { draws: Draw<number>[]; by: string } | undefined {
  const name = new DateName(subject);
  const isYear = name.last === 'year' || name.words.slice(0, 2).join() === 'year,of';
  const fitsType = subject.type === Number || (isYear && subject.type === String);
  if (!fitsType || !(isYear || name.saysDate)) return undefined;
  const instant = instants(subject, isYear && !name.match ? TEN_YEARS : name.meaning, domain.date);
  return {
    draws: (isYear ? [YEAR_OF] : EPOCHS).map((spell) => (scope) => spell(instant(scope))),
    by: name.match?.by ?? `the word "${isYear ? 'year' : name.last}"`,
  };
}

/** An ordinary date is the clock's instant as far as the constraints allow, so another clock gives another date. */
function byClock({ ordinary }: Subject): Spell {
  return ({ random, memory, settings }, time) => ordinary(new Scope(random, time, memory, settings));
}

/** The first of some spellings that passes. */
function spelling(
  spellings: readonly ((time: number) => string)[],
  accepts: Accepts<string>,
  fallback: Spell,
): Spell | undefined {
  const spell = spellings.find((each) => accepts(each(TRIAL_CLOCK)));
  if (!spell) return undefined;
  return (scope, time) => {
    const text = spell(time);
    return accepts(text) ? text : fallback(scope, time);
  };
}

/** Whole seconds, which every database keeps. Where the span is ruled out, it keeps to its side of the clock. */
function instants({ property }: Subject, { days }: DateMeaning, bounds: DateDomain): Draw<number> {
  // A database that isn't known may be MySQL, whose `timestamp` starts in 1970.
  const { column } = property.storage;
  const floor = column?.type === 'timestamp' && !column.dialect ? DAY : -Infinity;
  const isFree = bounds.notBefore.length + bounds.notAfter.length === 0;
  return ({ now, random }) => {
    const [earliest, latest] = isFree ? [-Infinity, Infinity] : steadyBounds(bounds);
    let first = Math.max(now + days[0] * DAY, earliest, floor);
    let last = Math.min(now + days[1] * DAY, latest);
    if (first > last && days[1] <= 0 && earliest <= now) last = Math.min(now, latest);
    else if (first > last && days[0] > 0 && latest >= now) first = Math.max(now, earliest);
    if (!(first <= last)) [first, last] = [now + days[0] * DAY, now + days[1] * DAY];
    // Counted from the clock, so that shrinking leads towards it.
    const second = Math.floor(now / SECOND);
    const least = Math.ceil(first / SECOND) - second;
    return (second + random.int(least, Math.max(least, Math.floor(last / SECOND) - second))) * SECOND;
  };
}
