import { type AST, parseRegExpLiteral } from '@eslint-community/regexpp';
import { FixtureError } from '../../errors';
import { checkLimit } from '../../limits';
import type { Random } from '../../random/random';
import type { Draw } from '../scope';

/** Inclusive bounds, in code points. */
export interface PatternLengths {
  readonly minLength?: number;
  readonly maxLength?: number;
}

const TRIES = 3000;

/** Strings that match all the patterns and have a length in range. */
export function compilePatterns(patterns: readonly RegExp[], lengths: PatternLengths = {}): Draw<string> {
  const { minLength = 0, maxLength = Infinity } = lengths;
  const trees = (patterns.length > 0 ? patterns : [/\w+/]).map((pattern) => parseRegExpLiteral(pattern));
  return ({ random }) => {
    for (let i = 0; i < TRIES; i++) {
      const tree = trees[i % trees.length];
      const text = expand(tree, random, random.int(1, 8 + 2 * minLength));
      const length = Array.from(text).length;
      if (length >= minLength && length <= maxLength && patterns.every((p) => safeTest(p, text))) return text;
    }
    throw new FixtureError('UNSATISFIABLE', `no string matched ${patterns.join(' and ')} in ${TRIES} tries.`);
  };
}

/** `RegExp.test` that ignores `lastIndex`; undefined where it can't tell. */
export function safeTest(pattern: RegExp, text: string): boolean | undefined {
  return text.search(pattern) >= 0;
}

const members = new WeakMap<AST.Node, string[]>();

function expand(tree: AST.RegExpLiteral, random: Random, spread: number): string {
  const captures = new Map<AST.Node, string>();
  const visit = (node: AST.Element | AST.Pattern): string => {
    switch (node.type) {
      case 'Pattern':
      case 'Group':
      case 'CapturingGroup': {
        const text = random.pick(node.alternatives).elements.map(visit).join('');
        captures.set(node, text);
        return text;
      }
      case 'Quantifier': {
        checkLimit('patternLength', node.min);
        const length = random.int(node.min, Math.min(node.max, node.min + spread));
        return Array.from({ length }, () => visit(node.element)).join('');
      }
      case 'Assertion':
        return '';
      case 'Backreference':
        return captures.get([node.resolved].flat()[0]) ?? '';
      case 'Character':
        return String.fromCodePoint(node.value);
      default:
        if (!members.has(node)) members.set(node, membersOf(new RegExp(node.raw, tree.flags.raw)));
        return random.pick(members.get(node) ?? []) ?? '';
    }
  };
  return visit(tree.pattern);
}

function membersOf(set: RegExp): string[] {
  const found: string[] = [];
  for (let code = 0x20; code < 0xd800 && (code !== 0x7f || found.length === 0); code++) {
    if (safeTest(set, String.fromCharCode(code))) found.push(String.fromCharCode(code));
  }
  return found;
}
