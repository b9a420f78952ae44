import { type Class, lineageOf } from '../support/values';

const prototypes = new WeakMap<Class, object>();

/** Makes a mock an instance of a class, and hides all of that class's code from it. */
export function prototypeFor(type: Class): object {
  let prototype = prototypes.get(type);
  if (prototype) return prototype;
  prototype = Object.create(type.prototype as object) as object;
  for (const key of lineageOf(type).flatMap((each) => Reflect.ownKeys(each.prototype as object))) {
    const value: unknown = Reflect.get(Object.prototype, key);
    if (key !== 'constructor')
      Object.defineProperty(prototype, key, { value, writable: true, configurable: true });
  }
  prototypes.set(type, prototype);
  return prototype;
}

/** Gives an object fields that can be read, but that no list of keys shows. Each is a getter, put into the result. */
export function unlistedFieldsOf(object: object): Map<string | symbol, () => unknown> {
  const getters = new Map<string | symbol, () => unknown>();
  const prototype = new Proxy(Object.create(Object.getPrototypeOf(object) as object) as object, {
    get: (target, key, receiver): unknown =>
      getters.has(key) ? getters.get(key)?.() : Reflect.get(target, key, receiver),
    has: (target, key) => getters.has(key) || key in target,
  });
  Object.setPrototypeOf(object, prototype);
  return getters;
}
