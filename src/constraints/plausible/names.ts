// Takes a name apart into its words.
import type { Subject } from './meaning';

/** `billingURL`, `billing_url` and `BILLING-URL` all give `billing` and `url`. Digits are a word of their own. */
export function wordsOf(name: string): string[] {
  const words = name.match(/\p{Lu}{2,}s(?!\p{Ll})|\p{Lu}+(?!\p{Ll})|\p{Lu}?[\p{Ll}\p{Lo}]+|\d+/gu) ?? [];
  return words.map((word) => word.toLowerCase());
}

/** The words of a subject's name. An element of `emails` is an `email`. */
export function wordsFor({ name, isElement }: Pick<Subject, 'name' | 'isElement'>): string[] {
  const words = wordsOf(name);
  return isElement ? words.map((word, index) => (index === words.length - 1 ? singular(word) : word)) : words;
}

function singular(word: string): string {
  return word.replace(/ies$/, 'y').replace(/(ss)es$|([^s])s$/, '$1$2');
}
