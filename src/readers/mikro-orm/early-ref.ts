// Stands in for MikroORM's `Reference`, which can't be made for a class that `MikroORM.init` hasn't seen.
import type { Bag } from '../../support/values';

/** A loaded reference, with the methods that read one. */
export class EarlyRef {
  #value: unknown;

  /** @param keys The properties that a reference shows without being unwrapped: the entity's primary keys. */
  constructor(value: unknown, keys: readonly string[] = []) {
    this.#value = value;
    for (const key of keys) Object.defineProperty(this, key, { get: () => this.getProperty(key) });
    // Shown, so that a deep comparison or a failing test's diff looks inside.
    Object.defineProperty(this, '$', { get: () => this.#value, enumerable: true });
  }

  unwrap(): unknown {
    return this.#value;
  }

  get(): unknown {
    return this.#value;
  }

  getEntity(): unknown {
    return this.#value;
  }

  getProperty(name: string): unknown {
    return (this.#value as Bag)[name];
  }

  set(value: unknown): void {
    this.#value = value;
  }

  /** Version 5 takes a property's name. */
  load(option?: unknown): Promise<unknown> {
    return Promise.resolve(typeof option === 'string' ? this.getProperty(option) : this.#value);
  }

  loadOrFail(): Promise<unknown> {
    return this.load();
  }

  loadProperty(name: string): Promise<unknown> {
    return this.load(name);
  }

  isInitialized(): boolean {
    return true;
  }

  populated(): void {}

  toJSON(): unknown {
    return this.#value;
  }
}
