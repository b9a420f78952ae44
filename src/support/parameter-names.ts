// Reads the names of a constructor's parameters from its JavaScript, for a class whose TypeScript is not known.
import type { Class } from './values';

const COMMENT_OR_STRING = /\/\*[^]*?\*\/|\/\/.*|(["'`])(?:\\.|(?!\1)[^\\])*\1/g;
const OPENING = /^function\b[^(]*\(|(?<![.\w$])constructor\s*\(/;
const NAME = /^\s*([\w$]+)\s*(=|$)/;

/**
 * By position; undefined for a parameter that is destructured. This is no parser, so a caller must not rely on it.
 * @param lineage The class and its bases, nearest first.
 */
export function parameterNamesOf(lineage: readonly Class[]): (string | undefined)[] {
  for (const type of lineage) {
    const source = Function.prototype.toString.call(type).replace(COMMENT_OR_STRING, '');
    const opening = OPENING.exec(source);
    // A class with no constructor, or with one that a compiler wrote for its fields, hands its arguments on.
    if (!opening || /super\(\.\.\.(arguments|_?args)\)/.test(source)) continue;
    return listAt(source, opening.index + opening[0].length).map((each) => NAME.exec(each)?.[1]);
  }
  return [];
}

/** The parts between the commas of a list, up to its closing bracket. */
function listAt(source: string, start: number): string[] {
  const parts = [''];
  let depth = 0;
  for (const character of source.slice(start)) {
    if ('([{'.includes(character)) depth++;
    if (')]}'.includes(character) && --depth < 0) break;
    if (character === ',' && depth === 0) parts.push('');
    else parts[parts.length - 1] += character;
  }
  return parts;
}
