// Finds the line of the table that a name suggests.
import type { Subject } from './meaning';
import { wordsFor, wordsOf } from './names';
import { CLASS_SUFFIXES, PREPOSITIONS, QUALIFIERS, WORDS } from './words';

export interface Match<M> {
  readonly meaning: M;
  /** For `explain`: the word that decided. */
  readonly by: string;
  /** The name's other words. */
  readonly rest: readonly string[];
}

class Vocabulary<M> {
  private readonly meanings: ReadonlyMap<string, M>;

  constructor(lines: Readonly<Record<string, M>>) {
    this.meanings = new Map(
      Object.entries(lines).flatMap(([words, meaning]) =>
        words.split(' ').map((word) => [word.toLowerCase(), meaning] as const),
      ),
    );
  }

  /** By what the name as a whole stands for: `emailAddress` is an address, and `emailSubject` a subject. */
  byName(subject: Subject): Match<M> | undefined {
    const words = wordsFor(subject);
    for (let end = words.length; end > 0; end--) {
      const match =
        this.inClass(subject.property.className, words.slice(0, end)) ?? this.endingAt(words, end);
      if (match) return match;
      if (!QUALIFIERS.includes(words[end - 1]) && !/^\d/.test(words[end - 1])) break;
    }
    const preposition = words.findIndex((word) => PREPOSITIONS.includes(word));
    return this.endingAt(words, preposition);
  }

  /** By any of the words, the last first. */
  byAnyWord(words: readonly string[]): Match<M> | undefined {
    for (let end = words.length; end > 0; end--) {
      const match = this.endingAt(words, end);
      if (match) return match;
    }
    return undefined;
  }

  /** By the name of a validator, such as `isEmail`, or of a documented format. */
  byFormat(name: string): Match<M> | undefined {
    const meaning = this.meanings.get(name.replace(/^is(?=[A-Z])/, '').toLowerCase());
    return meaning === undefined ? undefined : { meaning, by: `the format ${name}`, rest: [] };
  }

  endingAt(words: readonly string[], end: number): Match<M> | undefined {
    for (let start = 0; start < end; start++) {
      const phrase = words.slice(start, end);
      const meaning = this.meanings.get(phrase.join(''));
      if (meaning !== undefined)
        return { meaning, by: `the word "${phrase.join(' ')}"`, rest: words.toSpliced(start, end - start) };
    }
    return undefined;
  }

  private inClass(className: string, words: readonly string[]): Match<M> | undefined {
    // `UserRole` is a role, and `CreateUserDto` is about a user.
    const noun = wordsOf(className).findLast((word) => !CLASS_SUFFIXES.includes(word) && !/^\d/.test(word));
    const meaning = this.meanings.get(`${noun}.${words.join('')}`);
    return meaning === undefined
      ? undefined
      : { meaning, by: `the word "${words.join(' ')}" in ${className}`, rest: [] };
  }
}

export const TEXTS = new Vocabulary(WORDS.texts);
export const NUMBERS = new Vocabulary(WORDS.numbers);
export const DATES = new Vocabulary(WORDS.dates);
export const FLAGS = new Vocabulary(WORDS.flags);
