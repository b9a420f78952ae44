// Sorts the members of unions. A seed must pick the same member everywhere, and the checker's order depends on its
// version and on what it has read before. Ids won't do either, since paths go into them.
import type { TypeEntry, TypeId } from '../../entries';
import { hashOf } from '../../hash';
import { compareTexts } from '../syntax';

const DEPTH = 4;

/** @param ids Those to sort, where they are unions. */
export function sortUnions(types: Record<TypeId, TypeEntry>, ids: readonly TypeId[]): void {
  const outlines = new Map<string, string>();

  function outlineOf(id: TypeId, depth: number): string {
    let outline = outlines.get(id + depth);
    if (outline === undefined)
      outlines.set(id + depth, (outline = id in types ? write(types[id], depth) : ''));
    return outline;
  }

  function write(entry: TypeEntry, depth: number): string {
    if (entry.kind === 'null' || entry.kind === 'undefined') return `~${entry.kind}`;
    if (entry.kind === 'literal') return `${typeof entry.value} ${String(entry.value)}`;
    if (entry.kind === 'bigint') return `bigint ${entry.digits}`;
    // How the arguments of a generic are shown depends on what else the checker has read.
    const head = `${entry.kind} ${entry.name?.replace(/<.*/, '') ?? ''}`;
    if (entry.kind === 'global') return `${head} ${entry.global} ${entry.pattern ?? ''}`;
    if (depth === 0) return head;
    const inner = (id: TypeId): string => outlineOf(id, depth - 1);
    const parts = [
      ...('fields' in entry ? (entry.fields ?? []).map(({ name, type }) => `${name}:${inner(type)}`) : []),
      ...('members' in entry ? entry.members.map(inner) : []),
      ...('key' in entry ? [inner(entry.key)] : []),
      ...('element' in entry ? [inner(entry.element)] : []),
    ];
    return `${head} ${hashOf((entry.kind === 'tuple' ? parts : parts.sort()).join())}`;
  }

  for (const id of ids) {
    const entry = types[id];
    if (entry.kind !== 'union') continue;
    const members = entry.members.toSorted((a, b) => compareTexts(outlineOf(a, DEPTH), outlineOf(b, DEPTH)));
    types[id] = { ...entry, members };
  }
}
