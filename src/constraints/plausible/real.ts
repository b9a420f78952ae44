// Asks `realistic(faker)` for a text, and fits it to the constraints. Plans are shared, so this happens at each draw.
import type { Scope } from '../../gen/scope';
import { type Key, keyOfName } from '../../random/key';
import { fits } from '../text/text-domain';
import type { Match } from './lookup';
import {
  PERSONAL_KINDS,
  type Plausible,
  type RealKind,
  type Subject,
  type TextMeaning,
  type TextRequest,
} from './meaning';
import { type Accepts, MOST_REFUSALS } from './preference';
import type { Spelling } from './spellings';

interface Limits {
  readonly request: TextRequest;
  readonly accepts: Accepts<string>;
  readonly spellings: readonly Spelling[];
}

const TRIES = 12;
/** Real texts run out sooner than made-up ones, which get the remaining tries. */
const MOST_REAL_REFUSALS = MOST_REFUSALS / 2;
const PROSE: readonly RealKind[] = ['title', 'sentence', 'paragraph'];
/** The kinds whose first words can stand alone, and after how many tries a text that is too long is cut. */
const CUT_AFTER: Partial<Record<RealKind, number>> = {
  title: 0,
  sentence: 0,
  paragraph: 0,
  username: 0,
  slug: 0,
  company: TRIES / 2,
  product: TRIES / 2,
  street: TRIES / 2,
  jobTitle: TRIES / 2,
  fullName: TRIES / 2,
};
const LONGEST_PROSE = 10_000;

/** @param madeUp What serves without faker, and where none of its texts passes. */
export function withRealText(
  { ordinary, isElement }: Subject,
  { meaning, by, rest }: Match<TextMeaning>,
  { request, accepts, spellings }: Limits,
  madeUp: Plausible | undefined,
): Plausible {
  const kind = meaning.real as RealKind;
  const fallback = madeUp?.draw ?? ordinary;
  const isPersonal = !isElement && PERSONAL_KINDS.some((each) => each === kind);
  const person = keyOfName(`(person) ${rest.join(' ')}`);

  const realText = (scope: Scope): string | undefined => {
    const next = (): string | undefined => scope.settings.realisticText?.(kind, scope);
    for (let tries = 0; tries < TRIES; tries++) {
      const isShared = isPersonal && tries === 0 && scope.refusals === 0;
      const text = isShared ? onSharedStream(scope, person, next) : next();
      if (text === undefined) return undefined;
      const whole = PROSE.includes(kind) ? lengthened(text, request, next) : text;
      const mayCut = tries >= (CUT_AFTER[kind] ?? Infinity);
      const sized = mayCut ? cut(whole, request) : whole;
      const passes = (each: string): boolean => each !== '' && fits(each.length, request) && accepts(each);
      if (passes(sized)) return sized;
      const spell = spellings.find((each) => passes(each(sized)));
      if (spell) return spell(sized);
    }
    return undefined;
  };

  return {
    plausibleBy: madeUp?.plausibleBy,
    realisticBy: `${by}, from faker`,
    draw: (scope) =>
      (scope.settings.realisticText && scope.refusals < MOST_REAL_REFUSALS ? realText(scope) : undefined) ??
      fallback(scope),
  };
}

/** Each property about one person starts from the same stream, so that the name and the address agree. */
function onSharedStream<T>(scope: Scope, step: Key, draw: () => T): T {
  const object = scope.objectKey();
  if (!object) return draw();
  const own = scope.random.position();
  scope.random.branch(object, step);
  const value = draw();
  scope.random.moveTo(own);
  return value;
}

function lengthened(start: string, { minLength }: TextRequest, next: () => string | undefined): string {
  let text = start;
  while (text.length < Math.min(minLength, LONGEST_PROSE)) text += ` ${next() ?? start}`;
  return text;
}

/** Ends with a whole word, where the least length allows it. */
function cut(text: string, { minLength, maxLength }: TextRequest): string {
  if (text.length <= maxLength) return text;
  const end = text.slice(0, maxLength + 1).search(/[\s,._-]+[^\s,._-]*$/);
  return text.slice(0, end >= Math.max(minLength, 1) ? end : maxLength);
}
