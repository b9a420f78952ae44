import type { Bag, Class } from '../support/values';

/** What a class's initialisers give. Some libraries take these values for defaults. */
export function initialValuesOf(type: Class): Bag {
  try {
    return Reflect.construct(type, []) as Bag;
  } catch {
    // The library's own try fails too, and then it takes no defaults. Making an object reports the error.
    return {};
  }
}
