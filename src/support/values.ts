/** Any class, abstract ones too. */
export type Class<T = unknown> = abstract new (...args: never) => T;

/** An object seen through reflection. */
export type Bag = Record<string, unknown>;

export function isObject(value: unknown): value is Bag {
  return typeof value === 'object' && value !== null;
}

/** True for an object literal of any realm: Jest runs each test file in a realm of its own. */
export function isPlainObject(value: unknown): value is Bag {
  if (!isObject(value)) return false;
  const prototype: unknown = Object.getPrototypeOf(value);
  return prototype === null || Object.getPrototypeOf(prototype) === null;
}

export function isClass(value: unknown): value is Class {
  return typeof value === 'function' && value.prototype !== undefined;
}

export function isDate(value: unknown): value is Date {
  return isObject(value) && Object.prototype.toString.call(value) === '[object Date]';
}

export function isThenable(value: unknown): value is PromiseLike<unknown> {
  return isObject(value) && typeof value.then === 'function';
}

/** The class and its bases, nearest first. */
export function lineageOf(type: Class): Class[] {
  const lineage: Class[] = [];
  for (let at: unknown = type.prototype; isObject(at); at = Object.getPrototypeOf(at)) {
    if (Object.getPrototypeOf(at) === null) break;
    if (Object.hasOwn(at, 'constructor') && isClass(at.constructor)) lineage.push(at.constructor);
  }
  return lineage[0] === type ? lineage : [type, ...lineage];
}

/** An enum's values, without the names that TypeScript maps numeric members back to. */
export function enumValues(entity: object): unknown[] {
  if (Array.isArray(entity)) return [...new Set<unknown>(entity)];
  const members = entity as Bag;
  const isReverse = (key: string, value: unknown): boolean =>
    typeof value === 'string' && typeof members[value] === 'number' && String(members[value]) === key;
  const values = Object.entries(members).filter(([key, value]) => !isReverse(key, value));
  return [...new Set(values.map(([, value]) => value))];
}

/** Keys through which an assignment would reach a prototype. */
export function isUnsafeKey(key: string): boolean {
  return key === '__proto__' || key === 'constructor' || key === 'prototype';
}

/** The class of an instance; undefined for a primitive, an array or a plain object. */
export function classOf(value: unknown): Class | undefined {
  if (typeof value !== 'object' || value === null || Array.isArray(value)) return undefined;
  const type: unknown = value.constructor;
  return !isPlainObject(value) && isClass(type) ? type : undefined;
}
