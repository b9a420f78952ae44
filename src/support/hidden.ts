// Properties that code can read, but that JSON, a spread and a deep comparison pass over.

export function setHidden(object: object, name: string, value: unknown): void {
  Object.defineProperty(object, name, { value, writable: true, configurable: true, enumerable: false });
}

/** Where a relation's property holds a bare key, the hidden property that holds the related entity. */
export function rowPropertyOf(relation: string): string {
  return `${relation}(row)`;
}
