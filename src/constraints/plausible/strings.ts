// Chooses how a plausible string is made: by a word, as a number, like an example, or led by the property's name.
import type { Draw } from '../../gen/scope';
import { columnTypeOf } from '../column-types';
import type { Domain } from '../domain';
import { fits, type Format } from '../text/text-domain';
import { plausibleDateText } from './dates';
import { likeExample } from './example';
import { type Match, NUMBERS, TEXTS } from './lookup';
import type { Plausible, Subject, TextMaker, TextMeaning, TextRequest } from './meaning';
import { plausibleNumber } from './numbers';
import { type Accepts, mostlyPasses, orElse, textJudge } from './preference';
import { withRealText } from './real';
import { spellingsFor } from './spellings';
import { email, ledByName } from './texts';

const NUMERIC_FORMATS = ['isNumberString', 'isDecimal', 'int64', 'decimal'];

export function plausibleString(subject: Subject, domain: Domain): Plausible | undefined {
  if (domain.spellsNumber) return plausibleNumber(subject, domain);
  const date = plausibleDateText(subject, domain);
  if (date) return date;
  // A column of a special type, such as a point, has a form that no check here knows in full.
  const { column } = subject.property.storage;
  const known = column && columnTypeOf(column);
  if (known?.draw ?? known?.drawText) return undefined;

  const { formats } = domain.text;
  const isNumeric = formats.some(({ name }) => NUMERIC_FORMATS.includes(name));
  const format = formats.find((each) => decidesForm(each) && !NUMERIC_FORMATS.includes(each.name));
  const named = TEXTS.byName(subject);
  const match = format ? matchOfFormat(format, named) : named;
  if (format && !match) return undefined;
  // Nothing judges a documented number, so only a number will do.
  if (isNumeric && formats.some((each) => !each.accepts)) return plausibleNumber(subject, domain);

  const request = requestOf(subject, domain);
  const made = (maker: TextMaker | undefined, plausibleBy: string): Plausible | undefined => {
    const draw = passing(subject, domain, maker, request);
    return draw && { draw, plausibleBy };
  };
  const example = subject.property.schema?.examples?.flat().find((each) => typeof each === 'string' && each);
  let found = match && made(match.meaning.make, match.by);
  if (!format) {
    if (isNumeric || (!match && NUMBERS.byName(subject)?.meaning.inText))
      found ??= plausibleNumber(subject, domain);
    if (typeof example === 'string') {
      const maker = likeExample(example);
      if (!maker) return found;
      found ??= made(maker, 'shaped like its example');
    }
    if (!match?.meaning.isOpaque) found ??= made(ledByName, 'led by its name');
  }
  if (!match?.meaning.real) return found;
  const accepts = textJudge(subject, domain);
  return withRealText(subject, match, { request, accepts, spellings: spellingsFor(domain) }, found);
}

/** An e-mail address or an IBAN does; upper case or "letters only" doesn't. */
function decidesForm({ role = 'specific' }: Format): boolean {
  return role === 'specific' || role === 'named';
}

/** The format decides. Where the name agrees, its other words tell whose address it is. */
function matchOfFormat(
  format: Format,
  named: Match<TextMeaning> | undefined,
): Match<TextMeaning> | undefined {
  const match = TEXTS.byFormat(format.name);
  if (!match?.meaning.make) return undefined;
  const general = named?.meaning.kindOf ? TEXTS.byFormat(named.meaning.kindOf) : named;
  return general?.meaning === match.meaning ? named : match;
}

function requestOf({ name, property }: Subject, { text }: Domain): TextRequest {
  return {
    name,
    minLength: Math.max(text.minLength, text.minBytes),
    maxLength: Math.min(text.maxLength, text.maxBytes),
    isKey: property.storage.column?.key === true,
  };
}

/** A maker's strings, in the first spelling that the constraints take. */
function passing(
  subject: Subject,
  domain: Domain,
  maker: TextMaker | undefined,
  request: TextRequest,
): Draw<unknown> | undefined {
  const draw = maker?.(request);
  if (!draw) return undefined;
  const hasRoom: Accepts<string> = (text) => fits(text.length, request);
  const judge = textJudge(subject, domain);
  const accepts: Accepts<string> = (text) => hasRoom(text) && judge(text);
  if (mostlyPasses(draw, accepts))
    return orElse(draw, isCertain(subject, domain, maker) ? hasRoom : accepts, subject.ordinary);
  const respelt = spellingsFor(domain)
    .map(
      (spell): Draw<string> =>
        (scope) =>
          spell(draw(scope)),
    )
    .find((each) => mostlyPasses(each, accepts));
  return respelt && orElse(respelt, accepts, subject.ordinary);
}

/** Whether the length is all that is left to check. Running the validators takes longer than making the string. */
function isCertain({ checks }: Subject, { text, excluded }: Domain, maker: TextMaker | undefined): boolean {
  const isPlainEmail = ({ name }: Format): boolean =>
    name === 'isEmail' &&
    maker === email &&
    checks.every((check) => (check.solvedAs ?? check.name) !== name || check.args[0] == null);
  return (
    text.patterns.length === 0 &&
    text.maxBytes === Infinity &&
    text.formats.every(isPlainEmail) &&
    excluded.every((value) => value === '' || value == null)
  );
}
