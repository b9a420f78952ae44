import type { Bag } from '../../support/values';
import { heldBy } from './collect';
import { holderOf, lastStep, write } from './paths';
import { isProperty, type Relation, type Row } from './row';

type Undo = () => void;

/** What the objects held before the call. */
export class Journal {
  private readonly undos: Undo[] = [];
  private readonly loans: Undo[] = [];

  constructor(rows: readonly Row[]) {
    for (const { entity, metadata } of rows) {
      for (const { propertyPath } of metadata.columns.filter(isProperty))
        this.undos.push(undoOf(entity, propertyPath));
      for (const { propertyName } of metadata.relationIds) this.undos.push(undoOf(entity, propertyName));
    }
  }

  /** Points a child at its parent. One that held nothing holds it only while listeners run, so no cycle stays. */
  point({ entity }: Row, relation: Relation, parent: Row): void {
    const { propertyPath, isLazy } = relation;
    const held = heldBy(entity, relation);
    if (isLazy && held === undefined) return;
    const undo = isLazy ? (): void => write(entity, propertyPath, held) : undoOf(entity, propertyPath);
    (held === undefined ? this.loans : this.undos).push(undo);
    write(entity, propertyPath, isLazy ? Promise.resolve(parent.entity) : parent.entity);
  }

  takeBackLoans(): void {
    for (const undo of this.loans) undo();
  }

  restore(): void {
    this.takeBackLoans();
    for (const undo of this.undos) undo();
  }
}

function undoOf(entity: Bag, path: string): Undo {
  const holder = holderOf(entity, path) ?? {};
  const name = lastStep(path);
  const [exists, value] = [name in holder, holder[name]];
  return () => {
    if (!exists) delete holder[name];
    else if (holder[name] !== value) Reflect.set(holder, name, value);
  };
}
