// Keeps a request to a size that a server takes, by making its value again with smaller limits.
import type { Frame } from '../engine/frame';
import { ABSENT, type Run } from '../engine/run';
import { DEFAULT_SETTINGS, type Settings } from '../plan/settings';
import { orAbsent } from '../search/strategy';

/** Express answers 413 above 100 KB. */
export const MOST_BODY_BYTES = 100_000;
/** Node answers 431 where the URL and the headers together pass 16 KB. */
export const MOST_QUERY_BYTES = 8000;

const SCALAR_BYTES = 8;

export type Limits = Partial<Pick<Settings, 'maxDepth' | 'collectionSizeRange'>>;

export interface Sized<T> {
  readonly request: T;
  readonly bytes: number;
}

/**
 * The fullest request that is under a size. Where none is, the rules or the user ask for more, and it is the fullest
 * that adds less than that size to the smallest.
 * @param make Leaves the frames of its value on the run.
 */
export function withinSize<T>(
  run: Run,
  settings: Settings,
  mostBytes: number,
  make: (limits?: Limits) => Sized<T>,
): T {
  const start = run.random.position();
  const release = run.markReserved();
  const [full, undoFull] = run.memory.undoably(() => make());
  if (full.bytes < mostBytes || asksForMore(settings)) return full.request;

  const bytesByDepth = bytesByDepthOf(run.frames);
  let undo = undoFull;
  let least = full.bytes;
  const remake = (limits?: Limits): Sized<T> => {
    undo();
    release();
    run.random.moveTo(start);
    let sized: Sized<T>;
    [sized, undo] = run.memory.undoably(() => make(limits));
    return sized;
  };
  const firstUnder = (bytes: number): Sized<T> | undefined => {
    if (full.bytes < bytes) return remake();
    for (const limits of smallerLimits(settings, depthHolding(bytesByDepth, bytes / full.bytes))) {
      // A validator may need what these limits take away.
      const sized = orAbsent(() => remake(limits)) as Sized<T> | typeof ABSENT;
      if (sized === ABSENT) continue;
      if (sized.bytes < bytes) return sized;
      least = Math.min(least, sized.bytes);
    }
    return undefined;
  };
  return (firstUnder(mostBytes) ?? firstUnder(least + mostBytes) ?? remake()).request;
}

/** Whether the user's options ask for larger values than the defaults do. */
export function asksForMore({ maxObjects, collectionSizeRange: [min] }: Settings): boolean {
  return maxObjects > DEFAULT_SETTINGS.maxObjects || min > DEFAULT_SETTINGS.collectionSizeRange[1];
}

/** Optional depth goes first, then the sizes of collections, and the root's own objects last. What the user gave holds. */
function* smallerLimits(
  { given, maxDepth, collectionSizeRange }: Settings,
  firstDepth: number,
): Iterable<Limits> {
  let depth = maxDepth;
  if (!given.maxDepth) for (let next = firstDepth; next >= 1; next--) yield { maxDepth: (depth = next) };

  const least = given.collectionSizeRange ? collectionSizeRange[0] : 1;
  let [min, max] = collectionSizeRange;
  while (max > Math.max(1, least)) {
    max = Math.max(least, Math.floor(max / 2));
    min = Math.min(min, max);
    yield { maxDepth: depth, collectionSizeRange: [min, max] };
  }
  if (!given.maxDepth && least <= DEFAULT_SETTINGS.collectionSizeRange[0])
    yield { maxDepth: 0, collectionSizeRange: [min, max] };
}

/** About how much the keys and scalars of the objects at each depth take. */
function bytesByDepthOf(frames: ReadonlyMap<object, Frame> | undefined): number[] {
  const lengthOf = (value: unknown): number => (typeof value === 'string' ? value.length : SCALAR_BYTES);
  const byDepth: number[] = [];
  for (const { depth, object } of frames?.values() ?? []) {
    while (byDepth.length <= depth) byDepth.push(0);
    const parts = Object.entries(object).flat(2);
    byDepth[depth] = parts.reduce((sum: number, part) => sum + lengthOf(part), byDepth[depth]);
  }
  return byDepth;
}

/** The depth down to which a graph has no more than a share of its bytes, but at least 1. */
function depthHolding(bytesByDepth: readonly number[], share: number): number {
  let left = share * bytesByDepth.reduce((sum, bytes) => sum + bytes, 0);
  return Math.max(1, bytesByDepth.findIndex((bytes) => (left -= bytes) < 0) - 1);
}
