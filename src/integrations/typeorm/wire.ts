// Settles where each foreign key points, where a child and the parents that list it disagree.
import { isFromFixture } from '../../support/made-up';
import type { Journal } from './journal';
import { groupBy, type Link, type Row, textOfKey } from './row';

/** Returns the rows that the given entities lead to once that is settled. */
export function wire(graph: readonly Row[], journal: Journal): Row[] {
  const pointAtOneOf = (child: Row, holders: readonly Link[]): Link => {
    const path = holders[0].relation.propertyPath;
    const named = child.parents.get(path);
    if (named && holders.some(({ row }) => row === named.row)) return named;
    child.parents.set(path, holders[0]);
    journal.point(child, holders[0].relation, holders[0].row);
    return holders[0];
  };
  // A new child made on its own came with a made-up parent, and belongs to the one that it was given to.
  for (const [child, objects] of groupBy(graph, (row) => row.original)) {
    const holders = child.isNew ? objects.flatMap((row) => row.holders) : [];
    for (const links of groupBy(holders, ({ relation }) => relation.propertyPath).values())
      pointAtOneOf(child, links);
  }

  const rows = new Set(graph.filter((row) => row.isRoot));
  for (const row of rows) {
    rows.add(row.original);
    for (const link of [...row.children, ...row.peers]) rows.add(link.row);
    // A saved child moves to a new parent that lists it. A saved parent's list may be out of date.
    for (const { row: child } of row.original.isNew ? row.children : []) {
      for (const link of child.stored ? child.holders : [])
        if (link.row === row && !child.parents.get(link.relation.propertyPath)?.isLate)
          pointAtOneOf(child, [link]).isLate = true;
    }
    for (const link of row.parents.values()) {
      if (movesToNamed(row, link)) link.isLate = true;
      // What was made up for an object that only names a saved row is not saved.
      if (row.isNew || link.isLate || link.row.stored) rows.add(link.row);
    }
  }
  for (const row of rows) dropOthersChildren(row, journal);
  return [...rows];
}

/** Whether a saved row comes to point at the new row that it names. A made-up one only fills an empty foreign key. */
function movesToNamed({ stored, entity }: Row, { relation, row }: Link): boolean {
  if (!stored || !row.original.isNew) return false;
  return !isFromFixture(entity) || relation.joinColumns.some((column) => stored(column) == null);
}

/** A child has one parent, so the others stop listing it. */
function dropOthersChildren(row: Row, journal: Journal): void {
  const isOthers = ({ relation, row: { original: child } }: Link): boolean => {
    const link = child.parents.get(relation.inverseSidePropertyPath);
    return link !== undefined && (child.isNew || link.isLate === true) && !isSameRow(link.row, row);
  };
  const dropped = new Set(row.children.filter(isOthers).map((link) => link.relation));
  row.children = row.children.filter((link) => !isOthers(link));
  for (const relation of dropped) {
    const kept = row.children.filter((link) => link.relation === relation).map((link) => link.row.entity);
    journal.relist(row, relation, kept);
  }
}

function isSameRow(a: Row, b: Row): boolean {
  return a.stored && b.stored ? textOfKey(a.key) === textOfKey(b.key) : a.original === b.original;
}
