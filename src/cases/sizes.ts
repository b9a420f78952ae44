// Tells which cases would be too large to send, without writing their payloads.
import { elementsOf } from '../constraints/judge';
import { MOST_BODY_BYTES } from '../payload/size';
import { resolvedValue } from '../support/promises';
import { isDate, isObject } from '../support/values';

/** A graph and the value that a case puts into it each get half of a body, less what transforms may add. */
export const MOST_PART_BYTES = 0.4 * MOST_BODY_BYTES;

const DATE_BYTES = 26;

/** About the length of a value's JSON. */
export function bytesOf(given: unknown, ancestors = new Set<object>()): number {
  const value = resolvedValue(given);
  if (typeof value === 'string') return Buffer.byteLength(value) + 2;
  if (!isObject(value)) return typeof value === 'function' ? 0 : String(value as number).length;
  if (isDate(value)) return DATE_BYTES;
  if (ArrayBuffer.isView(value)) return 4 * value.byteLength;
  if (ancestors.has(value)) return 0;
  ancestors.add(value);
  let bytes = 2;
  const elements = elementsOf(value);
  if (elements) for (const element of elements) bytes += bytesOf(element, ancestors) + 1;
  else for (const key of Object.keys(value)) bytes += key.length + bytesOf(value[key], ancestors) + 4;
  if (value instanceof Map) bytes += bytesOf([...value.keys()]);
  ancestors.delete(value);
  return bytes;
}
