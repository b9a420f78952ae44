import type { Draw } from '../../../gen/scope';
import type { Variant } from '../../validator';
import { DIGITS, LOWER, UPPER, characters } from '../characters';
import { type Description, checked, formats, having } from '../format';
import { whole } from '../regex';
import { nearestLength } from '../text-domain';

interface PasswordOptions {
  readonly minLength?: number;
  readonly minLowercase?: number;
  readonly minUppercase?: number;
  readonly minNumbers?: number;
  readonly minSymbols?: number;
  /** The validator then gives a score, and any score but 0 passes. */
  readonly returnScore?: boolean;
}

const USUAL_LENGTH = 16;
/** Those that nearly every hand-written password rule takes. */
const SYMBOLS = '!@$%&*';

const KINDS = [
  { option: 'minLowercase', noun: 'lower-case letters', alphabet: LOWER, set: 'a-z' },
  { option: 'minUppercase', noun: 'upper-case letters', alphabet: UPPER, set: 'A-Z' },
  { option: 'minNumbers', noun: 'digits', alphabet: DIGITS, set: '0-9' },
  { option: 'minSymbols', noun: 'symbols', alphabet: SYMBOLS, set: String.raw` -/:-@[-\x60{-~` },
] as const;

function demandsOf(options: PasswordOptions): { counts: number[]; shortest: number } {
  const counts = KINDS.map(({ option }) => (options.returnScore ? 0 : Math.ceil(options[option] ?? 1)));
  const sum = counts.reduce((total, count) => total + count);
  return { counts, shortest: options.returnScore ? 1 : Math.max(Math.ceil(options.minLength ?? 8), sum) };
}

/** A password with at least so many characters of each kind, in the order of `KINDS`. */
export function password(counts: readonly number[], length: number): Draw<string> {
  return (scope) => {
    const required = KINDS.map(({ alphabet }, i) => characters(scope, alphabet, counts[i])).join('');
    let text = characters(scope, LOWER + UPPER + DIGITS, length - required.length);
    for (const character of required) {
      const at = scope.random.int(0, text.length);
      text = text.slice(0, at) + character + text.slice(at);
    }
    return text;
  };
}

export function passwordFormat(options: PasswordOptions): Description {
  const { counts, shortest } = demandsOf(options);
  return {
    role: 'broad',
    candidates: (room) => {
      const length = nearestLength(Math.max(USUAL_LENGTH, shortest), room);
      return length < shortest ? [] : [checked(password(counts, length))];
    },
    shapes: () => {
      const rules = KINDS.flatMap(({ set }, i) =>
        counts[i] > 0 ? [new RegExp(`^(?:[^${set}]*[${set}]){${counts[i]}}`)] : [],
      );
      const sets = [`A-Za-z0-9${SYMBOLS}`, ' -~', '^'];
      return sets.map((set) => [whole(`[${set}]{${shortest},}`), ...rules]);
    },
  };
}

function atLength(label: string, options: PasswordOptions, length: number): Variant {
  const { narrow } = having(label, passwordFormat({ ...options, minLength: length }));
  return {
    label,
    narrow: (domain) => {
      narrow(domain);
      domain.text.length(length, length);
    },
  };
}

function breaks([given]: [PasswordOptions?]): Variant[] {
  const options = given ?? {};
  if (options.returnScore) return [];
  const { counts, shortest } = demandsOf(options);
  const tooFew = KINDS.flatMap(({ option, noun, set }, i) => {
    if (counts[i] < 1) return [];
    const { shapes } = passwordFormat({ ...options, minLength: shortest, [option]: 0 });
    const cap = whole(`[^${set}]*(?:[${set}][^${set}]*){${counts[i] - 1}}`);
    const label = counts[i] === 1 ? `has no ${noun}` : `has too few ${noun}`;
    return [having(label, { shapes: () => (shapes?.() ?? []).map((shape) => [shape, cap].flat()) })];
  });
  return shortest > 0
    ? [atLength(`is ${shortest - 1} characters long`, options, shortest - 1), ...tooFew]
    : [];
}

export const validators = formats({
  isStrongPassword: {
    describe: ([options]: [PasswordOptions?]) => passwordFormat(options ?? {}),
    breaks,
    edges: ([options]: [PasswordOptions?]) => {
      const { shortest } = demandsOf(options ?? {});
      return [
        { label: `is ${shortest} characters long`, narrow: ({ text }) => text.length(shortest, shortest) },
      ];
    },
  },
});
