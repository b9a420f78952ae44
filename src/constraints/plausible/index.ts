// Plausible values: those among a property's valid values that its name suggests. The words are in `words.ts`.
import type { Draw } from '../../gen/scope';
import { bsonTypeOf } from '../../model/bson';
import { kindOfType } from '../builtins';
import type { Domain } from '../domain';
import { passesAll } from '../judge';
import { type Solution, trialValue } from '../solve';
import { plausibleDate } from './dates';
import { DATES, FLAGS } from './lookup';
import type { Plausible, Subject } from './meaning';
import { wordsFor, wordsOf } from './names';
import { plausibleNumber } from './numbers';
import { wantsAnyValue } from './preference';
import { plausibleString } from './strings';
import { ledByName } from './texts';
import { DATE_ENDINGS, DATE_HINTS } from './words';

/** A solution that prefers plausible values. It still has all the others, for when those are refused. */
export function preferPlausible(solution: Solution, place: Omit<Subject, 'ordinary'>): Solution & Plausible {
  const subject = { ...place, ordinary: solution.draw };
  const found = solution.values ? plausibleFlag(subject, solution.values) : plausibleOfType(subject);
  if (!found) return solution;
  const { draw } = found;
  return {
    ...solution,
    ...found,
    draw: (scope) => (wantsAnyValue(scope) ? solution.draw(scope) : draw(scope)),
  };
}

function plausibleOfType(subject: Subject): Plausible | undefined {
  // A key that the database counts up must stay clear of the rows that it has.
  if (subject.property.storage.column?.role === 'counter') return undefined;
  const domain = subject.domain();
  switch (kindOfType(subject.type)) {
    case 'string':
      return plausibleString(subject, domain);
    case 'number':
    case 'bigint':
      return plausibleNumber(subject, domain);
    case 'date':
      return plausibleDate(subject, domain);
    default:
      if (bsonTypeOf(subject.type) === 'Decimal128') return plausibleDecimal(subject, domain);
      return subject.type === Object && !domain.preferred ? plausibleObject(subject) : undefined;
  }
}

/** MongoDB's class for amounts of money. */
function plausibleDecimal(subject: Subject, domain: Domain): Plausible | undefined {
  const number = plausibleNumber({ ...subject, type: Number, checks: [] }, domain);
  if (!number) return undefined;
  const Decimal = subject.type as unknown as { fromString(text: string): unknown };
  return { ...number, draw: (scope) => Decimal.fromString(String(number.draw(scope))) };
}

/** An object of no known shape, as in a JSON column. */
function plausibleObject({ name, property, checks }: Subject): Plausible | undefined {
  const isKey = property.storage.column?.key === true;
  const text = ledByName({ name, isKey, minLength: 0, maxLength: Infinity }) as Draw<string>;
  const draw: Draw<object> = (scope) => ({ key: text(scope) });
  return passesAll(checks, trialValue(draw)) ? { draw, plausibleBy: 'led by its name' } : undefined;
}

/** Of listed values, any is plausible, unless the name says which. */
function plausibleFlag(subject: Subject, values: readonly unknown[]): Plausible | undefined {
  const match = FLAGS.byName(subject);
  const value = match && [match.meaning, Number(match.meaning)].find((each) => values.includes(each));
  return value === undefined ? undefined : { draw: () => value, plausibleBy: match?.by };
}

/** Why an optional property that no relation fills is better left out; undefined where its name gives no reason. */
export function whyImplausible(name: string): string | undefined {
  const words = wordsOf(name);
  if (words.length > 1 && wordsFor({ name, isElement: true }).at(-1) === 'id')
    return 'a made-up id would point at no row';
  const date = DATES.byAnyWord(words);
  const isDate =
    date?.rest.length && date.rest.every((word) => [...DATE_ENDINGS, ...DATE_HINTS].includes(word));
  return isDate ? date.meaning.whyUnset : undefined;
}
