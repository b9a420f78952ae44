// Made-up texts. Each says where it came from, where its form allows, and no address among them reaches anyone.
import type { Draw } from '../../gen/scope';
import type { Random } from '../../random/random';
import { HEX, characters, digits } from '../text/characters';
import { fits } from '../text/text-domain';
import { wordsOf } from './names';
import type { TextMaker, TextRequest } from './meaning';

/** Short of vowels, so that a tag spells no word. */
const TAG = Uint8Array.from('0123456789bcdfghijklmnpqrstvwxyz', (character) => character.charCodeAt(0));
const SHORT_TAG = 4;
/** For what an application is likely to keep unique. */
const LONG_TAG = 8;
/** A longer tag would bury the name, and is the ordinary solver's to make. */
const LONGEST_TAG = 1000;
const HOST = 'example.com';
const AREA_CODES = [202, 206, 212, 213, 303, 305, 312, 404, 415, 503, 512, 617];
/** The blocks that are reserved for documentation. */
const NETWORKS = ['192.0.2', '198.51.100', '203.0.113'];

function shortTag(random: Random): string {
  const bits = random.bits();
  return String.fromCharCode(
    TAG[bits >>> 27],
    TAG[(bits >>> 22) & 31],
    TAG[(bits >>> 17) & 31],
    TAG[(bits >>> 12) & 31],
  );
}

/** `before`, `lead`, a dash, a random tag and `after`. The tag grows to the least length; the lead is cut to the most. */
function tagged(
  { minLength, maxLength }: TextRequest,
  [before, lead, after]: readonly [string, string, string],
  usualTag: number,
): Draw<string> | undefined {
  const fixed = before.length + 1 + after.length;
  const room = maxLength - fixed;
  const wanted = room - lead.length >= usualTag ? usualTag : Math.max(SHORT_TAG, room - lead.length);
  const kept = lead.slice(0, Math.max(0, room - wanted)).replace(/[-_]+$/, '');
  const length = Math.max(wanted, minLength - fixed - kept.length);
  if (kept === '' || length > LONGEST_TAG) return undefined;
  const start = `${before}${kept}-`;
  return ({ random }) => {
    let tag = shortTag(random);
    while (tag.length < length) tag += shortTag(random);
    return start + (tag.length === length ? tag : tag.slice(0, length)) + after;
  };
}

/** The name in the letters that any address may hold. It is kept well short of a host name's limit. */
function kebab({ name }: TextRequest): string {
  const words = wordsOf(name).filter((word) => /^\w+$/.test(word));
  return words.join('-').slice(0, 40) || 'value';
}

const tagFor = ({ isKey }: TextRequest): number => (isKey ? LONG_TAG : SHORT_TAG);

export const ledByName: TextMaker = (request) =>
  tagged(request, ['', request.name.replace(/\W/g, '') || 'value', ''], tagFor(request));

export const username: TextMaker = (request) => tagged(request, ['', kebab(request), ''], LONG_TAG);
export const slug: TextMaker = username;
export const email: TextMaker = (request) => tagged(request, ['', kebab(request), `@${HOST}`], LONG_TAG);
export const host: TextMaker = (request) =>
  tagged(request, ['', kebab(request), `.${HOST}`], tagFor(request));
export const fileName: TextMaker = (request) =>
  tagged(request, ['', kebab(request), '.pdf'], tagFor(request));

export function url(extension: string): TextMaker {
  return (request) => tagged(request, [`https://${HOST}/`, kebab(request), extension], tagFor(request));
}

export const ip: TextMaker = () => (scope) => `${scope.random.pick(NETWORKS)}.${scope.random.int(1, 254)}`;
export const zip: TextMaker = () => (scope) => digits(scope, 5);
export const color: TextMaker = () => (scope) => `#${characters(scope, HEX, 6)}`;

/** North America keeps 555-0100 to 555-0199 for fiction. Where those are too few, the rest of 555 serves. */
export const phone: TextMaker =
  ({ isKey }) =>
  ({ random, refusals }) => {
    const line = isKey || refusals > 0 ? random.int(100, 9999) : random.int(100, 199);
    return `+1${random.pick(AREA_CODES)}555${String(line).padStart(4, '0')}`;
  };

/** From the first list that has codes of a fitting length. */
export function oneOf(...lists: (readonly string[])[]): TextMaker {
  return (request) => {
    const fitting = lists.map((list) => list.filter((code) => fits(code.length, request)));
    const codes = fitting.find((list) => list.length > 0);
    return codes && (({ random }) => random.pick(codes));
  };
}
