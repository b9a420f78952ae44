// The classes on the heap: the last resort for one that no module exports and no decorator mentions.
import type { Class } from '../../support/values';
import { livingFunctions } from './inspector';

export class Heap {
  private seen: { readonly name: string; readonly type: WeakRef<Class> }[] | undefined;
  private isCurrent = false;

  /** Notes that classes may have been defined since the last walk. */
  outdate(): void {
    this.isCurrent = false;
  }

  /** The classes with a wanted name. The heap is walked again only where the last walk found fewer than are needed. */
  find(isNamed: (name: string) => boolean, isWanted: (type: Class) => boolean, needed = 1): Class[] {
    const among = (): Class[] =>
      (this.seen ?? [])
        .flatMap(({ name, type }) => (isNamed(name) ? (type.deref() ?? []) : []))
        .filter(isWanted);
    const found = among();
    if (found.length >= needed || this.isCurrent) return found;
    this.seen = livingFunctions().flatMap((each) => {
      const name: unknown = Object.getOwnPropertyDescriptor(each, 'name')?.value;
      return typeof name === 'string' && Object.hasOwn(each as object, 'prototype')
        ? [{ name, type: new WeakRef(each as Class) }]
        : [];
    });
    this.isCurrent = true;
    return among();
  }
}
