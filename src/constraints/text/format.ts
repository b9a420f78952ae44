import type { Draw } from '../../gen/scope';
import { safeTest } from '../../pattern';
import { once } from '../../support/once';
import type { Subject, Validator, Validators, Variant } from '../validator';
import { characters } from './characters';
import { type Accepts, type Format, type Shape, type TextCandidate, nearestLength } from './text-domain';

/** A format, less what its entry's name and its validator give. */
export type Description = Omit<Format, 'name' | 'accepts'>;

/** A validator of a string format. `describe` gives its decorator's arguments their types. */
export interface FormatEntry extends Pick<Validator, 'breaks' | 'edges'> {
  describe(args: readonly unknown[], accepts: Accepts): Description;
}

/** Turns formats, keyed by the name that class-validator reports, into the solver's entries. */
export function formats(entries: Readonly<Record<string, FormatEntry>>): Validators {
  const toValidator = (name: string, entry: FormatEntry): Validator => ({
    ...entry,
    kinds: ['string'],
    meet: ({ text }, args, subject) => {
      const accepts = acceptsOf(subject);
      text.formats.push({ ...entry.describe(args, accepts), name, accepts });
    },
  });
  return Object.fromEntries(Object.entries(entries).map(([name, entry]) => [name, toValidator(name, entry)]));
}

/** A validator throws for a locale that it doesn't know; no string passes it then. */
export function acceptsOf(subject: Subject): Accepts {
  return (text) => {
    try {
      return subject.accepts(text);
    } catch {
      return false;
    }
  };
}

/** The entry of a format that regexes describe in full: the most natural first, the widest last. */
export function shaped(...shapes: Shape[]): FormatEntry {
  return { describe: () => ({ shapes: () => shapes }) };
}

/** A candidate that the real validators must still check. */
export function checked(draw: Draw<string>): TextCandidate {
  return { draw, exact: false };
}

/** Candidates that pick from lists of valid strings, the most natural list first. */
export function listed(...lists: (() => readonly string[])[]): NonNullable<Format['candidates']> {
  return function* (room) {
    for (const list of lists) {
      const values = list().filter(room.admits);
      if (values.length > 0) yield checked((scope) => scope.random.pick(values));
    }
  };
}

/** A variant whose strings match some patterns. */
export function matching(label: string, ...patterns: RegExp[]): Variant {
  return { label, narrow: ({ text }) => void text.patterns.push(...patterns) };
}

/** A variant whose strings have another format, as far as its shapes tell. */
export function having(label: string, format: Description): Variant {
  const shapes = once(() => format.shapes?.() ?? []);
  const accepts: Accepts = (text) =>
    shapes().some((shape) => [shape].flat().every((pattern) => safeTest(pattern, text)));
  return { label, narrow: ({ text }) => void text.formats.push({ ...format, name: label, accepts }) };
}

/** The candidate of a format whose strings are any run of an alphabet, in whole groups of `step`. */
export function runsOf(alphabet: string, usual: number, step = 1): NonNullable<Format['candidates']> {
  return ({ minLength, maxLength }) => {
    const groups = { minLength: Math.ceil(minLength / step), maxLength: Math.floor(maxLength / step) };
    const length = step * nearestLength(usual / step, groups);
    return length > 0 && length >= minLength ? [checked((scope) => characters(scope, alphabet, length))] : [];
  };
}
