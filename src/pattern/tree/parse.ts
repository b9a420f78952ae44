import { type AST, RegExpParser } from '@eslint-community/regexpp';
import { FixtureError, invalidOption } from '../../errors';
import { checkLimit, LIMITS } from '../../support/limits';
import { messageOf, show } from '../../support/words';
import {
  type ClassNode,
  LINE_BREAKS,
  type Mode,
  partsOf,
  setOfClass,
  setOfCode,
  setOfRanges,
  setOfWord,
} from '../chars/char-set';
import { stringsOf } from './class-strings';
import { complement, LAST_UNIT } from '../chars/ranges';
import { Groups } from './groups';
import { character, choice, END, look, type Node, node, repeat, sequence, START } from './node';

export interface Tree {
  readonly pattern: RegExp;
  readonly root: Node;
  readonly unicode: boolean;
  /** How many groups are referred back to. */
  readonly groups: number;
  /** Whether it names a property of strings: the tree then lacks the emoji that U+200D joins. */
  readonly partial: boolean;
}

/** The parser takes a few hundred bytes for each character of source. */
const LONGEST_SOURCE = 2 * LIMITS.patternLength;
const IN_LINE = character(setOfRanges(complement(LINE_BREAKS, LAST_UNIT), false));
const LINE_EDGES = { start: look(true, true, IN_LINE), end: look(false, true, IN_LINE) };

const MOST_REMEMBERED = 500;
const LONGEST_REMEMBERED = 2000;

const trees = new WeakMap<RegExp, Tree>();
/** A pattern that is given as a string makes a new RegExp at each use. */
const bySource = new Map<string, Tree>();

export function parse(pattern: RegExp): Tree {
  let tree = trees.get(pattern);
  if (tree) return tree;
  const key = `${pattern.flags}/${pattern.source}`;
  tree = bySource.get(key) ?? new Reader(pattern).read();
  if (bySource.size >= MOST_REMEMBERED) bySource.clear();
  if (key.length <= LONGEST_REMEMBERED) bySource.set(key, tree);
  trees.set(pattern, tree);
  return tree;
}

export function tooIntricate(what: string): FixtureError {
  return new FixtureError('LIMIT', what, {
    fix: 'Simplify the pattern, or give the value yourself with .with(path, value).',
  });
}

class Reader {
  private readonly groups = new Groups();
  private readonly boundaries = new Map<string, Node>();
  private readonly refersBack: boolean;
  private partial = false;

  constructor(private readonly pattern: RegExp) {
    this.refersBack = /\\[1-9k]/.test(pattern.source);
  }

  read(): Tree {
    const { pattern } = this;
    const { flags, ignoreCase, multiline, dotAll } = pattern;
    const unicode = flags.includes('v') ? 'v' : flags.includes('u') ? 'u' : '';
    const body = this.options(this.syntax(unicode), { unicode, ignoreCase, multiline, dotAll }, 0);
    const root = pattern.sticky ? sequence([START, body]) : body;
    return { pattern, root, unicode: unicode !== '', groups: this.groups.count, partial: this.partial };
  }

  private syntax(unicode: Mode['unicode']): AST.Pattern {
    const { source } = this.pattern;
    if (source.length > LONGEST_SOURCE) {
      throw tooIntricate(`a pattern of ${source.length} characters is past the limit of ${LONGEST_SOURCE}.`);
    }
    try {
      const flags = { unicode: unicode === 'u', unicodeSets: unicode === 'v' };
      return new RegExpParser().parsePattern(source, 0, source.length, flags);
    } catch (error) {
      if (!(error instanceof SyntaxError)) {
        throw tooIntricate(`${show(this.pattern)} is past the limit of ${LIMITS.nesting} levels of nesting.`);
      }
      throw invalidOption(
        `${show(this.pattern)} can't be read: ${messageOf(error)}`,
        'Write it in older syntax.',
      );
    }
  }

  private options(parent: { alternatives: AST.Alternative[] }, mode: Mode, depth: number): Node {
    checkLimit('nesting', depth);
    const read = ({ elements }: AST.Alternative): Node =>
      sequence(elements.map((element) => this.element(element, mode, depth + 1)));
    return choice(parent.alternatives.map(read));
  }

  private element(at: AST.Element, mode: Mode, depth: number): Node {
    switch (at.type) {
      case 'Character':
        return character(setOfCode(at.value, mode));
      case 'Group':
        return this.options(at, modify(mode, at.modifiers), depth);
      case 'CapturingGroup':
        return this.groups.capture(at, this.options(at, mode, depth));
      case 'Backreference':
        return this.groups.refer(at, mode);
      case 'Quantifier':
        return this.quantifier(at, mode, depth);
      case 'Assertion':
        if (at.kind === 'word') return this.boundary(at.negate, mode);
        if ('alternatives' in at)
          return look(at.kind === 'lookbehind', at.negate, this.options(at, mode, depth));
        if (mode.multiline) return LINE_EDGES[at.kind];
        return at.kind === 'start' ? START : END;
      default:
        return this.characterClass(at, mode);
    }
  }

  private quantifier(at: AST.Quantifier, mode: Mode, depth: number): Node {
    const before = this.groups.closed.length;
    const inner = this.element(at.element, mode, depth);
    const groups = this.groups.closed.slice(before);
    const body = groups.length > 0 ? sequence([node({ kind: 'forget', groups }), inner]) : inner;
    // Rounds that consume nothing matter only to what groups capture.
    if (this.refersBack) return repeat(body, at.min, at.max, at.greedy);
    const to = body.max === 0 ? Math.min(at.max, 1) : at.max;
    return repeat(body, body.optional ? 0 : Math.min(at.min, to), to, at.greedy, at.min);
  }

  /** Boundaries share their nodes, because a search follows each distinct look-behind. */
  private boundary(negate: boolean, mode: Mode): Node {
    const key = `${negate} ${mode.ignoreCase}`;
    let found = this.boundaries.get(key);
    if (!found) {
      const word = character(setOfWord(mode));
      const side = (after: boolean): Node =>
        sequence([look(true, !after, word), look(false, after !== negate, word)]);
      this.boundaries.set(key, (found = choice([side(true), side(false)])));
    }
    return found;
  }

  private characterClass(at: ClassNode, mode: Mode): Node {
    const parts = mode.unicode === 'v' ? partsOf(at) : [];
    const named = parts.some((part) => 'strings' in part && part.strings);
    const hasStrings = named || parts.some((part) => part.type === 'StringAlternative');
    const single = character(setOfClass(at, mode, hasStrings));
    if (!hasStrings) return single;
    this.partial ||= named;
    const strings = stringsOf(at, parts, mode);
    return choice([
      ...strings.filter(({ min }) => min > 0),
      single,
      ...strings.filter(({ min }) => min === 0),
    ]);
  }
}

function modify(mode: Mode, modifiers: AST.Modifiers | null): Mode {
  if (!modifiers) return mode;
  const flag = (name: 'ignoreCase' | 'multiline' | 'dotAll'): boolean =>
    modifiers.add[name] || (mode[name] && !modifiers.remove?.[name]);
  return { ...mode, ignoreCase: flag('ignoreCase'), multiline: flag('multiline'), dotAll: flag('dotAll') };
}
