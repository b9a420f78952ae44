/** Groups a list that only grows by its entries' targets, reading each entry once. */
export class AppendIndex<T extends { readonly target: unknown }> {
  private list: readonly T[] | undefined;
  private read = 0;
  private byTarget = new WeakMap<object, T[]>();

  of(list: readonly T[], target: object): readonly T[] {
    if (list !== this.list || list.length < this.read) {
      [this.list, this.read, this.byTarget] = [list, 0, new WeakMap()];
    }
    for (; this.read < list.length; this.read++) {
      const entry = list[this.read];
      if (typeof entry.target !== 'function') continue;
      const entries = this.byTarget.get(entry.target);
      if (entries) entries.push(entry);
      else this.byTarget.set(entry.target, [entry]);
    }
    return this.byTarget.get(target) ?? [];
  }
}
