import { inspect } from 'node:util';
import { type Bag, isObject, isThenable } from '../support/values';
import type { Journal } from './journal';

const EARLIER_HINT = /\n\nReplay with FIXTURE_SEED=.*/g;
const FIRST_FRAME = /\n\s+at /;
/** Of such a message, mocha shows only the label when it has a diff to show. */
const LABELLED = /^[^:]+: expected/;

/** What a test threw, with the line that replays it. An error stays the same object wherever it can. */
export function withHint(thrown: unknown, journal: Journal): unknown {
  const hint = journal.hint();
  if (hint === undefined) return thrown;
  const isWritable = isObject(thrown) && typeof thrown.message === 'string' && Object.isExtensible(thrown);
  const error = isWritable ? thrown : standInFor(thrown);
  append(error, `\n\n${hint}`);
  return error;
}

/** Calls a test or a hook, synchronous or not, and adds the hint to its failure. */
export function hinting<T>(journal: Journal, call: () => T, onEnd?: () => void): T {
  const fail = (thrown: unknown): never => {
    onEnd?.();
    throw withHint(thrown, journal);
  };
  const pass = <V>(value: V): V => {
    onEnd?.();
    return value;
  };
  let result: T;
  try {
    result = call();
  } catch (thrown) {
    return fail(thrown);
  }
  return isThenable(result) ? (Promise.resolve(result).then(pass, fail) as T) : pass(result);
}

function standInFor(thrown: unknown): Bag {
  const text = typeof thrown === 'string' ? thrown : `thrown: ${inspect(thrown, { depth: 4 })}`;
  return new Error(text, { cause: thrown }) as unknown as Bag;
}

/** Some reporters print the message and some the stack, which has its own copy of the message. */
function append(error: Bag, line: string): void {
  const stack = typeof error.stack === 'string' ? error.stack.replace(EARLIER_HINT, '') : undefined;
  const message = String(error.message).replace(EARLIER_HINT, '');
  // Jest turns a failed assertion into a lone message that ends with the stack.
  const at = stack === undefined ? (FIRST_FRAME.exec(message)?.index ?? message.length) : message.length;
  overwrite(error, 'message', message.slice(0, at) + line + message.slice(at));
  // Jest drops a message that node:assert says it wrote.
  if (error.generatedMessage === true) overwrite(error, 'generatedMessage', false);
  if (stack === undefined) return;
  const start = message ? stack.indexOf(message) : -1;
  const end = start >= 0 ? start + message.length : (FIRST_FRAME.exec(stack)?.index ?? stack.length);
  const tail = error.showDiff === true && LABELLED.test(message) ? line : '';
  overwrite(error, 'stack', stack.slice(0, end) + line + stack.slice(end) + tail);
}

/** An assignment fails where the property is a getter, as a `DOMException`'s message is. */
function overwrite(error: Bag, name: string, value: unknown): void {
  const enumerable = Object.prototype.propertyIsEnumerable.call(error, name);
  Reflect.defineProperty(error, name, { value, enumerable, writable: true, configurable: true });
}
