import { kindOfType, kindOfValue } from '../constraints/builtins';
import type { Domain, Kind } from '../constraints/domain';
import { commonFormats } from '../constraints/text';
import { literal as regexFor } from '../constraints/text/regex';
import { uuidV4 } from '../gen/uuid';
import { once } from '../support/once';
import { DAY, YEAR } from '../support/time';
import { isDate } from '../support/values';
import { SIMPLE_ARGUMENTS } from '../engine/construct';
import { atTime } from '../engine/distinct';
import { type Edit, NO_EDITS } from '../overrides/edits';
import type { PropertyPlan } from '../plan/property-plan';
import { ABSENT, type Run } from '../engine/run';
import { itemOf } from '../plan/shape';
import { shapeOf, shapeOfType } from '../plan/solve-shape';
import { fromShape } from '../engine/value';
import type { Clues } from './clues';

/** One way to come up with values. It gives `ABSENT` where it has none. */
export interface Strategy {
  readonly tries: number;
  /** @param edits The user's paths into the value. Only what makes an object or a collection follows them. */
  readonly make: (run: Run, edits?: readonly Edit[]) => unknown;
}

export const always = (value: unknown): Strategy => ({ tries: 1, make: () => value });
export const drawing = (tries: number, make: Strategy['make']): Strategy => ({ tries, make });

/** The ordinary values of a property's item. */
export function ordinary({ item }: PropertyPlan): Strategy {
  if (item.kind === 'unsolved') return always(ABSENT);
  if (item.kind === 'value')
    return drawing(item.values ? Math.min(200, 8 * item.values.length) : 40, item.draw);
  return drawing(30, (run, edits = NO_EDITS) => fromShape(run, item, edits));
}

/** Values for a property's item that need nothing from the object around it, the likeliest first. */
export function itemStrategies(property: PropertyPlan, clues: Clues): Strategy[] {
  const { item, typing } = property;
  if (item.kind === 'class' && !typing.guessed && typing.origin.source !== 'customValidator') {
    return [
      ...ofClasses(clues).filter((_, index) => clues.types[index].prototype instanceof item.type),
      ...valueObjects(property),
    ];
  }
  const isOpen = typing.guessed || typing.origin.source === 'customValidator' || item.type === Object;
  const anyKind: Kind[] = property.model.validation.nested
    ? []
    : ['string', 'number', 'date', 'boolean', 'object'];
  const kinds = isOpen && typing.origin.source !== 'validators' ? anyKind : [kindOfType(item.type)];
  const given = clues.literals.filter((literal) => kinds.includes(kindOfValue(literal)));
  const literals = [
    ...(given.length > 1 ? [drawing(given.length, ({ random }) => random.pick(given))] : []),
    ...given.map(always),
  ];
  const byKind: Partial<Record<Kind, () => Strategy[]>> = {
    string: () => strings(property, clues),
    number: () => numbers(property, clues),
    bigint: () => [drawing(20, ({ random }) => BigInt(random.int(0, 1000)))],
    date: () =>
      times(clues, (run) => (item.kind === 'value' && !isOpen ? item.draw(run) : new Date(run.now))),
    boolean: () => [always(true), always(false)],
    object: () => [
      drawing(2, (run) => ({ id: uuidV4(run.random) })),
      drawing(2, ({ random }) => ({ count: random.int(1, 100) })),
      drawing(1, () => ({})),
    ],
  };
  return [
    ...(isOpen ? ofClasses(clues) : []),
    ...given.flatMap(filledIn),
    ...literals,
    ...kinds.flatMap((kind) => byKind[kind]?.() ?? []),
  ];
}

const PLACEHOLDER = /<[\w -]+>|\{[\w -]+\}/g;

/** For a form that a message spells out, such as `user:<id>`. */
function filledIn(form: unknown): Strategy[] {
  if (typeof form !== 'string' || form.search(PLACEHOLDER) < 0) return [];
  return [drawing(3, ({ random }) => form.replace(PLACEHOLDER, () => String(random.int(1, 999_999_999))))];
}

function ofClasses({ types }: Clues): Strategy[] {
  return types.map((type) => drawing(2, (run) => run.produce(shapeOfType(type), NO_EDITS)));
}

/** A class with no metadata, such as a decimal, from each kind of simple argument. */
function valueObjects({ item }: PropertyPlan): Strategy[] {
  const type = item.type as new (argument: unknown) => unknown;
  const small = ({ random }: Run): number => random.int(1, 10);
  const negative = (run: Run): number => -small(run);
  const fraction = ({ random }: Run): number => random.int(1, 99) / 100;
  return [...SIMPLE_ARGUMENTS, small, negative, fraction].map((argument) =>
    drawing(3, (run) => {
      if (run.plan(item.type).model.decorated) return ABSENT;
      try {
        return new type(argument(run));
      } catch {
        // The next kind of argument may suit it.
        return ABSENT;
      }
    }),
  );
}

/** The property's own solution, inside a narrower domain. It is solved only if its turn comes. */
function narrowed(property: PropertyPlan, tries: number, narrow: (domain: Domain) => void): Strategy {
  const item = once(() => itemOf(shapeOf(property.model, property.typing, { item: narrow })));
  return drawing(tries, (run) => {
    const shape = item();
    return shape.kind === 'value' ? shape.draw(run) : ABSENT;
  });
}

const MOST_AFFIXES = 6;
const LENGTHS = [1, 2, 3, 4, 5, 6, 7, 8, 9, 10, 11, 12, 13, 14, 15, 16, 18, 20, 24, 32, 40, 64];
const ALPHABETS = [
  '0123456789',
  'abcdefghijklmnopqrstuvwxyz',
  'ABCDEFGHIJKLMNOPQRSTUVWXYZ',
  '0123456789abcdef',
];

function strings(property: PropertyPlan, clues: Clues): Strategy[] {
  const { item } = property;
  const matching = (pattern: RegExp): Strategy =>
    narrowed(property, 3, ({ text }) => text.patterns.push(pattern));
  const affixes = clues.literals.filter((literal) => typeof literal === 'string').slice(0, MOST_AFFIXES);
  const sizes = clues.literals.filter(
    (literal): literal is number =>
      Number.isInteger(literal) && (literal as number) > 0 && (literal as number) < 1000,
  );
  const formats = commonFormats();
  const isNamed = ({ name, words }: (typeof formats)[number]): boolean =>
    [name, ...words].some((each) => clues.words.includes(each.toLowerCase().replace(/[^a-z0-9]/g, '')));
  const word = (run: Run, alphabet: string, length: number): string =>
    Array.from({ length }, () => run.random.pick(alphabet)).join('');
  const isDateText = (run: Run, text: unknown): boolean =>
    String(text).startsWith(String(new Date(run.now).getUTCFullYear()));
  const dateText = (run: Run): unknown => {
    const own = item.kind === 'value' ? item.draw(run) : '';
    return isDateText(run, own) ? own : new Date(run.now).toISOString().slice(0, run.random.pick([10, 24]));
  };
  return [
    ...clues.patterns.map(matching),
    ...formats.filter(isNamed).map(({ draw }) => drawing(5, draw)),
    ...affixes.flatMap((affix) => {
      const source = regexFor(affix);
      const joined = ['', ':', '-', '_', '/'].map((mark) =>
        drawing(1, (run) => affix + mark + word(run, ALPHABETS[3], 16)),
      );
      return [
        ...joined,
        matching(new RegExp(`^${source}.`)),
        matching(new RegExp(`.${source}$`)),
        matching(new RegExp(`@${source}$`)),
      ];
    }),
    ...sizes
      .slice(0, MOST_AFFIXES)
      .map((size) => narrowed(property, 2, ({ text }) => text.length(size, size))),
    ...formats.filter((format) => !isNamed(format)).map(({ draw }) => drawing(2, draw)),
    ...times(clues, dateText),
    ...[...new Set([...sizes, ...LENGTHS])].flatMap((length) =>
      ALPHABETS.map((alphabet, index) => drawing(index === 0 ? 4 : 1, (run) => word(run, alphabet, length))),
    ),
  ];
}

function numbers(property: PropertyPlan, { literals }: Clues): Strategy[] {
  const given = literals.filter((literal) => typeof literal === 'number').slice(0, MOST_AFFIXES);
  const within = (min: number, max: number, tries: number): Strategy =>
    property.item.type === Number
      ? narrowed(property, tries, ({ number }) => (number.atLeast(min), number.atMost(max)))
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
function times({ literals }: Clues, make: Strategy['make']): Strategy[] {
  const around = (tries: number, min: number, max: number, unit = 1, from?: number): Strategy =>
    drawing(tries, (run) => {
      const time = (from ?? run.now) + run.random.int(min, max);
      return atTime(run, Math.floor(time / unit) * unit, () => make(run));
    });
  return [
    ...literals.filter(isDate).map((date) => around(6, -30 * DAY, 30 * DAY, 1, date.getTime())),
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
