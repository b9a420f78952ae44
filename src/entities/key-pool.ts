// The values that one unique key has been given.

/** One value of a unique key, and the values that it competes with. */
export interface Entry {
  readonly pool: KeyPool;
  readonly value: unknown;
  /** The value as a collation that ignores case sees it, where the column may have such a collation. */
  readonly folded: unknown;
}

export class KeyPool {
  /**
   * Where the database isn't known, two values that differ only in case are avoided for as long as there are
   * others. This is set once there are none.
   */
  isCrowded = false;
  private readonly values = new Set<unknown>();
  /** The folded forms that differ from their values. */
  private readonly folded = new Set<unknown>();

  get size(): number {
    return this.values.size;
  }

  add({ value, folded }: Entry): void {
    this.values.add(value);
    if (folded !== value) this.folded.add(folded);
  }

  has({ value }: Entry): boolean {
    return this.values.has(value);
  }

  /** Whether it has the value in another case, and still avoids that. */
  hasAlike({ value, folded }: Entry): boolean {
    return !this.isCrowded && (this.folded.has(folded) || (folded !== value && this.values.has(folded)));
  }
}
