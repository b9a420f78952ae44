import { rowPropertyOf } from '../../support/hidden';
import type { Bag } from '../../support/values';
import { heldBy } from './collect';
import { holderOf, lastStep, read, write } from './paths';
import { isProperty, type Relation, type Row } from './row';

type Undo = () => void;

/** What the objects held before the call. */
export class Journal {
  private readonly undos: Undo[] = [];
  private readonly loans: Undo[] = [];

  constructor(rows: readonly Row[]) {
    for (const row of rows) {
      const { entity, metadata } = row;
      for (const { path } of metadata.relationsWithJoinColumns.flatMap((each) => row.keyPropertiesOf(each)))
        this.undos.push(undoOf(entity, path));
      for (const { propertyPath } of metadata.columns.filter(isProperty))
        this.undos.push(undoOf(entity, propertyPath));
      for (const { propertyName } of metadata.relationIds) this.undos.push(undoOf(entity, propertyName));
    }
  }

  /** Points a child at its parent. One that held nothing holds it only while listeners run, so no cycle stays. */
  point(child: Row, relation: Relation, parent: Row): void {
    const { entity } = child;
    const hidden = rowPropertyOf(relation.propertyPath);
    if (child.keyPropertiesOf(relation).some(({ path }) => path === relation.propertyPath)) {
      // A bare key stays one, and follows when the child is inserted.
      this.undos.push(undoOf(entity, hidden));
      if (read(entity, hidden) !== undefined) write(entity, hidden, parent.entity);
      return;
    }
    const isLoan = heldBy(entity, relation) === undefined;
    if (isLoan && relation.isLazy) return;
    (isLoan ? this.loans : this.undos).push(hold(entity, relation, parent.entity));
  }

  /** Leaves a parent only some of the children that it listed. */
  relist({ entity }: Row, relation: Relation, children: Bag[]): void {
    const list = heldBy(entity, relation) instanceof Set ? new Set(children) : children;
    this.undos.push(hold(entity, relation, relation.isOneToMany ? list : (children[0] ?? null)));
  }

  takeBackLoans(): void {
    for (const undo of this.loans) undo();
  }

  restore(): void {
    this.takeBackLoans();
    for (const undo of this.undos.toReversed()) undo();
  }
}

function hold(entity: Bag, relation: Relation, value: unknown): Undo {
  const { propertyPath, isLazy } = relation;
  const held = heldBy(entity, relation);
  const undo = isLazy ? (): void => write(entity, propertyPath, held) : undoOf(entity, propertyPath);
  write(entity, propertyPath, isLazy ? Promise.resolve(value) : value);
  return undo;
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
