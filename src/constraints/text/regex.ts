import type { Draw } from '../../gen/scope';
import { compilePatterns } from '../../pattern';
import { once } from '../../support/once';

/** Draws from a regex that is compiled at the first draw. */
export function fromPattern(pattern: RegExp): Draw<string> {
  const compiled = once(() => compilePatterns([pattern]));
  return (scope) => compiled()(scope);
}

/** The source of a regex that matches just this text. */
export function literal(text: string): string {
  return text.replace(/[\\^$.*+?()[\]{}|/]/g, '\\$&');
}

/** The source of a regex that matches any of these texts. */
export function anyOf(texts: readonly string[]): string {
  return `(?:${texts.map(literal).join('|')})`;
}

/** A regex that matches whole strings only. */
export function whole(source: string, flags = ''): RegExp {
  return new RegExp(`^(?:${source})$`, flags);
}

/** Lets a separator come before each character of a source made of letters, digits, classes and groups. */
export function spaced(source: string, separator: string): string {
  const atoms = /\{[^}]*\}|\\d|\[[^\]]*\]|[\dA-Z]/g;
  return source.replace(atoms, (atom) => (atom.startsWith('{') ? atom : `(?:${separator}${atom})`));
}
