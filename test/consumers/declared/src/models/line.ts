// Imported only as types, so nothing but class-fixture loads this file.
export class Line {
  /**
   * @minimum 1
   * @maximum 9
   */
  quantity: number;
  unit: 'kg' | 'piece' | null;
}

export class Page<T> {
  items: T[];

  constructor(readonly first: T) {}
}
