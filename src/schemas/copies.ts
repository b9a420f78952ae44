// Copies of an input, so that no case changes a sample or another case.
import { type Bag, isDate, isPlainObject } from '../support/values';

/** With another value at a path. `undefined` takes a key away. It shares all that is not on the path. */
export function withValueAt(root: unknown, [step, ...rest]: readonly string[], value: unknown): unknown {
  if (step === undefined) return value;
  if (root instanceof Set) return new Set(withValueAt([...root], [step, ...rest], value) as unknown[]);
  if (root instanceof Map) return new Map(root).set(step, withValueAt(root.get(step), rest, value));
  const copy = (Array.isArray(root) ? [...(root as unknown[])] : { ...(root as Bag) }) as Bag;
  copy[step] = withValueAt(copy[step], rest, value);
  if (copy[step] === undefined && !Array.isArray(copy)) delete copy[step];
  return copy;
}

export function deepCopy(value: unknown): unknown {
  if (Array.isArray(value)) return value.map(deepCopy);
  if (value instanceof Set) return new Set([...value].map(deepCopy));
  if (value instanceof Map) return new Map([...value].map(([key, each]) => [key, deepCopy(each)]));
  if (isDate(value)) return new Date(value);
  if (!isPlainObject(value)) return value;
  return Object.fromEntries(Object.entries(value).map(([key, each]) => [key, deepCopy(each)]));
}
