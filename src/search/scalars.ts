// Strings, numbers and dates for a custom validator, the likeliest first.
import { kindOfType, kindOfValue } from '../constraints/builtins';
import type { Kind } from '../constraints/domain';
import { commonFormats } from '../constraints/text';
import { characters, DIGITS, HEX, LOWER, UPPER } from '../constraints/text/characters';
import type { CommonFormat } from '../constraints/text/common';
import { literal as regexFor } from '../constraints/text/regex';
import { atTime } from '../engine/values/distinct';
import { ABSENT, type Run } from '../engine/run';
import { nodeOfClass, resolved } from '../model/type-tree';
import { freePlace, type Narrow } from '../plan/place';
import type { PropertyPlan } from '../plan/property-plan';
import { type ItemShape, itemOf, type Shape } from '../plan/shape';
import { solveItem } from '../plan/solve-item';
import { shapeOf } from '../plan/solve-shape';
import { once } from '../support/once';
import { DAY, YEAR } from '../support/time';
import { isDate } from '../support/values';
import type { Clues } from './clues';
import { always, drawing, type Strategy } from './strategy';

/** What a search is about. */
export interface Subject {
  readonly property: PropertyPlan;
  readonly clues: Clues;
}

/** @param shape The place that the values are for. Its own type may be another one, where that is only a guess. */
export function scalars(subject: Subject, shape: Shape, kind: Kind): Strategy[] {
  const { clues } = subject;
  const date = (run: Run): unknown =>
    shape.kind === 'value' && kindOfType(shape.type) === 'date' ? shape.draw(run) : new Date(run.now);
  const byKind: Partial<Record<Kind, () => Strategy[]>> = {
    string: () => strings(subject, shape),
    number: () => numbers(subject, shape),
    bigint: () => [drawing(20, ({ random }) => BigInt(random.int(0, 1000)))],
    date: () => times(clues, date),
    boolean: () => [always(true), always(false)],
  };
  return [...literals(clues, kind), ...(byKind[kind]?.() ?? [])];
}

/** A handful, for where they are combined with sizes or with each other. */
export function fewScalars(subject: Subject, shape: Shape, kind: Kind): Strategy[] {
  const { clues } = subject;
  const given = literals(clues, kind).slice(0, 1);
  if (kind === 'number')
    return [
      ...given,
      drawing(4, ({ random }) => random.int(1, 9)),
      drawing(4, ({ random }) => random.int(0, 1)),
      drawing(2, ({ random }) => random.int(1, 99) / 100),
    ];
  if (kind !== 'string') return given;
  const formats = commonFormats().filter(
    (format) => isNamed(format, clues) || EVERYDAY.includes(format.name),
  );
  return [
    ...given,
    ...clues.patterns.map((pattern) => matching(subject, shape, pattern)),
    ...formats.map(({ draw }) => drawing(1, draw)),
  ];
}

const EVERYDAY = ['lowercase', 'email', 'url', 'digits', 'date', 'language', 'locale', 'country', 'currency'];

function literals(clues: Clues, kind: Kind): Strategy[] {
  const given = clues.literals.filter((literal) => kindOfValue(literal) === kind);
  return [
    ...given.flatMap(filledIn),
    ...(given.length > 1 ? [drawing(given.length, ({ random }) => random.pick(given))] : []),
    ...given.map(always),
  ];
}

const PLACEHOLDER = /<[\w -]+>|\{[\w -]+\}/g;

/** For a form that a message spells out, such as `user:<id>`. */
function filledIn(form: unknown): Strategy[] {
  if (typeof form !== 'string' || form.search(PLACEHOLDER) < 0) return [];
  return [drawing(3, ({ random }) => form.replace(PLACEHOLDER, () => String(random.int(1, 999_999_999))))];
}

/** A place's own solution, inside a narrower domain. It is solved only if its turn comes. */
function narrowed({ property }: Subject, shape: Shape, tries: number, narrow: Narrow): Strategy {
  const solved = once((): ItemShape => {
    if (shape === property.item && (shape.type === String || shape.type === Number))
      return itemOf(shapeOf(property.model, property.typing, { item: narrow }));
    const place = { ...freePlace(), checks: shape.checks, narrow: [narrow] };
    return solveItem(resolved(nodeOfClass(shape.type === Number ? Number : String)), place);
  });
  return drawing(tries, (run) => {
    const item = solved();
    return item.kind === 'value' ? item.draw(run) : ABSENT;
  });
}

function matching(subject: Subject, shape: Shape, pattern: RegExp): Strategy {
  return narrowed(subject, shape, 3, ({ text }) => text.patterns.push(pattern));
}

function isNamed({ words }: CommonFormat, clues: Clues): boolean {
  return words.some((word) => clues.words.includes(word));
}

const MOST_AFFIXES = 6;
const LENGTHS = [1, 2, 3, 4, 5, 6, 7, 8, 9, 10, 11, 12, 13, 14, 15, 16, 18, 20, 24, 32, 40, 64];
const ALPHABETS = [DIGITS, LOWER, UPPER, HEX];
/** Of keys, hashes and signatures. */
const BYTE_COUNTS = [4, 8, 16, 32, 33, 64, 65];

function strings(subject: Subject, shape: Shape): Strategy[] {
  const { clues } = subject;
  const affixes = clues.literals.filter((literal) => typeof literal === 'string').slice(0, MOST_AFFIXES);
  const sizes = clues.literals.filter(
    (literal): literal is number =>
      Number.isInteger(literal) && (literal as number) > 0 && (literal as number) < 1000,
  );
  const formats = commonFormats();
  const isDateText = (run: Run, text: unknown): boolean =>
    String(text).startsWith(String(new Date(run.now).getUTCFullYear()));
  const dateText = (run: Run): unknown => {
    const own = shape.kind === 'value' ? shape.draw(run) : '';
    return isDateText(run, own) ? own : new Date(run.now).toISOString().slice(0, run.random.pick([10, 24]));
  };
  return [
    ...clues.patterns.map((pattern) => matching(subject, shape, pattern)),
    ...formats.filter((format) => isNamed(format, clues)).map(({ draw }) => drawing(5, draw)),
    ...affixes.flatMap((affix) => {
      const source = regexFor(affix);
      const joined = ['', ':', '-', '_', '/'].map((mark) =>
        drawing(1, (run) => affix + mark + characters(run, HEX, 16)),
      );
      return [
        ...joined,
        ...[`^${source}.`, `.${source}$`, `@${source}$`].map((each) =>
          matching(subject, shape, new RegExp(each)),
        ),
      ];
    }),
    ...sizes
      .slice(0, MOST_AFFIXES)
      .map((size) => narrowed(subject, shape, 2, ({ text }) => text.length(size, size))),
    ...formats.filter((format) => !isNamed(format, clues)).map(({ draw }) => drawing(2, draw)),
    ...[...new Set([...sizes, ...BYTE_COUNTS])].flatMap((bytes) =>
      ['0x', ''].map((prefix) => drawing(1, (run) => prefix + characters(run, HEX, 2 * bytes))),
    ),
    ...times(clues, dateText),
    ...[...new Set([...sizes, ...LENGTHS])].flatMap((length) =>
      ALPHABETS.map((alphabet, index) =>
        drawing(index === 0 ? 4 : 1, (run) => characters(run, alphabet, length)),
      ),
    ),
  ];
}

function numbers(subject: Subject, shape: Shape): Strategy[] {
  const given = subject.clues.literals
    .filter((literal) => typeof literal === 'number')
    .slice(0, MOST_AFFIXES);
  const within = (min: number, max: number, tries: number): Strategy =>
    shape.type === Number
      ? narrowed(subject, shape, tries, ({ number }) => (number.atLeast(min), number.atMost(max)))
      : drawing(tries, ({ random }) => random.int(Math.ceil(min), Math.max(Math.ceil(min), Math.floor(max))));
  return [
    ...(given.length > 1 ? [within(Math.min(...given), Math.max(...given), 10)] : []),
    ...given.flatMap((value) => [
      drawing(6, ({ random }) => value + random.int(-10, 10)),
      drawing(2, ({ random }) => value * random.int(1, 100)),
    ]),
    within(0, 10, 20),
    within(0, 100, 40),
    within(0, 10_000, 20),
    within(-100, 0, 5),
    within(1900, 2100, 10),
    drawing(10, ({ random }) => random.int(1, 100) * 10 ** random.int(1, 4)),
    drawing(5, ({ random }) => random.int(1, 99) / 100),
    drawing(5, ({ random }) => random.int(1, 99_999) / 100),
    drawing(5, ({ random }) => 2 ** random.int(0, 16)),
    drawing(2, ({ now, random }) => Math.floor(now / random.pick([1, 1000]))),
  ];
}

/** What `make` gives when the clock shows other times: near, far, an adult's birth, on the hour. */
function times(clues: Clues, make: Strategy['make']): Strategy[] {
  const around = (tries: number, min: number, max: number, unit = 1, from?: number): Strategy =>
    drawing(tries, (run) => {
      const time = (from ?? run.now) + run.random.int(min, max);
      return atTime(run, Math.floor(time / unit) * unit, () => make(run));
    });
  return [
    ...clues.literals.filter(isDate).map((date) => around(6, -30 * DAY, 30 * DAY, 1, date.getTime())),
    around(8, 2 * DAY, 30 * DAY),
    around(8, -30 * DAY, -2 * DAY),
    around(3, -60 * YEAR, -25 * YEAR),
    around(8, -30 * DAY, 30 * DAY, DAY),
    around(8, -30 * DAY, 30 * DAY, DAY / 24),
    around(4, 30 * DAY, 2 * YEAR),
    around(4, -18 * YEAR, -30 * DAY),
    around(4, -DAY, DAY),
    // A fixed clock may be far from the real one, which validators use.
    around(2, 0, 10 * YEAR, 1, Date.UTC(2090, 0)),
    around(2, 0, 10 * YEAR, 1, Date.UTC(1970, 0)),
  ];
}
