// For a reader's version: a count of decorators doesn't notice one that replaces another, but a sum of serials does.

const serials = new WeakMap<object, number>();
let lastSerial = 0;

/** A number for a stored object that is greater than that of any object seen before it. */
export function serialOf(stored: object): number {
  let serial = serials.get(stored);
  if (serial === undefined) serials.set(stored, (serial = ++lastSerial));
  return serial;
}
