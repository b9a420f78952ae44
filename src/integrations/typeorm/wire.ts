import type { Journal } from './journal';
import type { Link, Row } from './row';

/** Settles where each foreign key points, and returns the rows that the given entities then lead to. */
export function wire(graph: readonly Row[], journal: Journal): Row[] {
  for (const [child, listings] of listingsIn(graph)) {
    for (const [path, links] of listings) {
      const named = child.parents.get(path)?.row;
      if (links.some(({ row }) => row === named)) continue;
      const [link] = links;
      // A new child made on its own came with a made-up parent, and belongs to the one that it was given to.
      if (!child.isNew && !canAdopt(child, link)) continue;
      child.parents.set(path, link);
      journal.point(child, link.relation, link.row);
    }
  }
  const rows = new Set(graph.filter((row) => row.isRoot));
  for (const row of rows) {
    rows.add(row.original);
    for (const link of [...row.children, ...row.peers]) rows.add(link.row);
    for (const link of row.parents.values()) {
      if (canAdopt(row, link)) link.isLate = true;
      // What was made up for an object that only names a saved row is not saved.
      if (row.isNew || link.isLate || link.row.stored) rows.add(link.row);
    }
  }
  return [...rows];
}

/** For each child and each of its relations, the rows that hold it from the other side. */
function listingsIn(graph: readonly Row[]): Map<Row, Map<string, Link[]>> {
  const listings = new Map<Row, Map<string, Link[]>>();
  for (const row of graph) {
    for (const { relation: held, row: listed } of row.children) {
      const child = listed.original;
      const relation = child.metadata.findRelationWithPropertyPath(held.inverseSidePropertyPath);
      if (!relation?.isWithJoinColumn) continue;
      const byPath = listings.get(child) ?? new Map<string, Link[]>();
      listings.set(child, byPath);
      byPath.set(relation.propertyPath, [...(byPath.get(relation.propertyPath) ?? []), { relation, row }]);
    }
  }
  return listings;
}

/** The one change that a saved row takes: an empty foreign key comes to point at a new row. */
function canAdopt({ stored }: Row, { relation, row }: Link): boolean {
  return (
    stored !== undefined &&
    row.original.isNew &&
    relation.joinColumns.some((column) => stored(column) == null)
  );
}
