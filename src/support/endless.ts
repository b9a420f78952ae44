/** It has `take` and `map` where the runtime has them. */
const ITERATOR_PROTOTYPE = Object.getPrototypeOf(Object.getPrototypeOf([].values())) as object;

/** Not a generator function, which a `break` or a destructuring would end for good. */
export function endless<T>(make: () => T): IterableIterator<T> {
  const iterator = Object.create(ITERATOR_PROTOTYPE) as IterableIterator<T>;
  iterator.next = () => ({ done: false, value: make() });
  return iterator;
}
