import { LIMITS } from '../support/limits';
import { keyOfName } from '../random/key';
import { Random } from '../random/random';
import { sizeOf, subtract } from './chars/ranges';
import { isTidy, picker, poolOf, VISIBLE } from './chars/readable';
import { Meter } from './meter';
import { confirmer, type Request } from './request';
import { type Node, nodesOf } from './tree/node';

/** What a group has captured, or where it has started while it is open. */
type Captures = (string | number | undefined)[];
/** Adds one match of a node to a text. */
type Writer = (text: string, random: Random, captures: Captures) => string;

const TRIALS = 16;
const TRIES = 24;
const MOST_STEPS = 4 * LIMITS.patternLength;
const CONFIRM_STEPS = 100_000;
const NO_CAPTURES: Captures = [];

/**
 * Writes one pattern without look-arounds straight from its tree, which is quick and gives each alternative
 * the same chance. Undefined where too few such strings would do; a draw gives undefined where none did.
 */
export function compileDirect(request: Request): ((random: Random) => string | undefined) | undefined {
  const { trees, minLength, maxLength } = request;
  if (trees.length !== 1) return undefined;
  const { root, groups } = trees[0];
  if (root.usual > LIMITS.patternLength || !isPlain(root, true, true) || stepsOf(root) > MOST_STEPS)
    return undefined;

  const write = writerOf(root);
  const isVisible = (node: Node): boolean =>
    node.kind !== 'set' || subtract(poolOf(node.set), VISIBLE).length === 0;
  const fits = root.min >= Math.max(1, minLength) && root.usual <= maxLength;
  if (fits && groups === 0 && nodesOf([root]).every(isVisible))
    return (random) => write('', random, NO_CAPTURES);

  const confirm = confirmer(request);
  const attempt = (random: Random): string | undefined => {
    const text = write('', random, groups > 0 ? [] : NO_CAPTURES);
    return isTidy(text) && confirm(text, new Meter(CONFIRM_STEPS)) ? text : undefined;
  };
  const trial = new Random(keyOfName('trial'));
  let failures = 0;
  for (let i = 0; i < TRIALS; i++)
    if (attempt(trial) === undefined && ++failures > 0.7 * TRIALS) return undefined;
  return (random) => {
    let text: string | undefined;
    for (let i = 0; i < TRIES && text === undefined; i++) text = attempt(random);
    return text;
  };
}

/** Whether any way through the node matches. `first` and `last` say that nothing comes before or after it. */
function isPlain(node: Node, first: boolean, last: boolean): boolean {
  switch (node.kind) {
    case 'set':
      return poolOf(node.set).length > 0;
    case 'sequence': {
      const firstWide = node.items.findIndex((item) => item.max > 0);
      const lastWide = node.items.findLastIndex((item) => item.max > 0);
      return node.items.every((item, i) =>
        isPlain(item, first && (firstWide < 0 || i <= firstWide), last && i >= lastWide),
      );
    }
    case 'choice':
      return node.items.every((item) => isPlain(item, first, last));
    case 'repeat':
      return isPlain(node.body, first && node.to <= 1, last && node.to <= 1);
    case 'start':
      return first;
    case 'end':
      return last;
    default:
      return node.kind !== 'look';
  }
}

function stepsOf(node: Node): number {
  if (node.kind === 'repeat') return 1 + node.usualTo * Math.min(MOST_STEPS, stepsOf(node.body));
  if (node.kind === 'sequence') return node.items.reduce((sum, item) => sum + stepsOf(item), 1);
  return node.kind === 'choice' ? node.items.reduce((most, item) => Math.max(most, stepsOf(item)), 1) : 1;
}

/** The only text that a node gives, if it is a character or an anchor. */
function constantOf(node: Node): string | undefined {
  if (node.kind === 'start' || node.kind === 'end') return '';
  if (node.kind !== 'set') return undefined;
  const pool = poolOf(node.set);
  return sizeOf(pool) === 1 ? String.fromCodePoint(pool[0][0]) : undefined;
}

function sequenceWriter(items: readonly Node[]): Writer {
  const parts: (string | Writer)[] = [];
  for (const item of items) {
    const part = constantOf(item) ?? writerOf(item);
    const previous = parts.at(-1);
    if (typeof part === 'string' && typeof previous === 'string') parts[parts.length - 1] = previous + part;
    else if (part !== '') parts.push(part);
  }
  if (parts.length === 1 && typeof parts[0] !== 'string') return parts[0];
  return (text, random, captures) => {
    for (const part of parts) text = typeof part === 'string' ? text + part : part(text, random, captures);
    return text;
  };
}

function writerOf(node: Node): Writer {
  switch (node.kind) {
    case 'set': {
      const pick = picker(poolOf(node.set));
      return (text, random) => text + pick(random);
    }
    case 'sequence':
      return sequenceWriter(node.items);
    case 'choice': {
      const options = node.items.map(writerOf);
      return (text, random, captures) => random.pick(options)(text, random, captures);
    }
    case 'repeat': {
      const { from, usualTo } = node;
      const body = writerOf(node.body);
      return (text, random, captures) => {
        const rounds = from === usualTo ? from : random.int(from, usualTo);
        for (let i = 0; i < rounds; i++) text = body(text, random, captures);
        return text;
      };
    }
    case 'mark':
      return (text, _random, captures) => {
        const start = captures[node.group];
        captures[node.group] = typeof start === 'number' ? text.slice(start) : text.length;
        return text;
      };
    case 'forget':
      return (text, _random, captures) => {
        for (const group of node.groups) captures[group] = undefined;
        return text;
      };
    case 'reference':
      return (text, _random, captures) => text + (captures[node.group] ?? '');
    default:
      return (text) => text;
  }
}
