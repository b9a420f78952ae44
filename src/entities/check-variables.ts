// The properties that may be changed to meet a `@Check`.
import type { Frame } from '../engine/frame';
import { valueIn } from '../engine/objects/assign';
import { nodesOf, nullTestsIn, type Sql } from '../model/sql';
import type { TableCheck } from '../model/storage';
import type { PropertyPlan } from '../plan/property-plan';
import { memberAt } from './key-ledger';
import { ownerBehind } from './owners';

/** A property that decides a column. For a foreign key, that is its relation. */
interface Slot {
  /** That of the entity, or of an object that is embedded in it. */
  readonly frame: Frame;
  readonly property: PropertyPlan;
}

export interface Variable extends Slot {
  /** The columns that it decides, by their paths from the entity. */
  readonly paths: readonly string[];
  /** The conditions that name one of them. */
  readonly conditions: readonly Sql[];
  /** Whether a condition asks if it is null, and it may be. */
  readonly mayBeNull: boolean;
  /** Whether a condition asks more of it than that. */
  readonly isCompared: boolean;
  /** What it held before the search. */
  readonly first: unknown;
  /** The objects that were made for it. They are tried again, in place of new ones. */
  readonly made: unknown[];
  /** How many values have been drawn for it. A narrow plausible range widens with that. */
  draws: number;
}

const embeddedFrames = new WeakMap<object, Frame>();

/** Keeps an embedded object's frame, so that its host can have one of its properties filled again. */
export function noteIfEmbedded(frame: Frame): void {
  if (frame.parent?.current?.model.storage.embedded) embeddedFrames.set(frame.object, frame);
}

/** A column that the user decides, or the object that this one is made for, has no variable. */
export function variablesOf(frame: Frame, checks: readonly TableCheck[]): Variable[] {
  const nullTests = checks.flatMap(({ condition }) => nullTestsIn(condition));
  const slots: (Slot & { paths: string[] })[] = [];
  for (const path of new Set(checks.flatMap(({ paths }) => paths))) {
    const slot = slotAt(frame, path, nullTests.includes(path));
    if (!slot || isGiven(slot)) continue;
    const known = slots.find((each) => each.frame === slot.frame && each.property === slot.property);
    if (known) known.paths.push(path);
    else slots.push({ ...slot, paths: [path] });
  }
  return slots.map((slot) => {
    const isOwn = (path: string): boolean => slot.paths.includes(path);
    const conditions = checks.filter(({ paths }) => paths.some(isOwn)).map(({ condition }) => condition);
    const nodes = conditions.flatMap(nodesOf);
    const tests = nullTests.filter(isOwn).length;
    // Such a test for null hands the value on as well.
    const isHandedOn = nodes.some((node) => node.kind === 'call' && /^(coalesce|ifnull|is)$/.test(node.name));
    return {
      ...slot,
      conditions,
      mayBeNull: tests > 0 && slot.property.canOmit,
      isCompared:
        isHandedOn || nodes.filter((node) => node.kind === 'column' && isOwn(node.path)).length > tests,
      first: valueIn(slot.frame, slot.property),
      made: [],
      draws: 0,
    };
  });
}

/** An embedded object is changed as a whole where it may have to come or go, and where it wasn't made for this one. */
function slotAt(frame: Frame, path: string, isTestedForNull: boolean): Slot | undefined {
  const property = memberAt(frame, path);
  if (!property) return undefined;
  const inner = path.includes('.') ? embeddedFrames.get(valueIn(frame, property) as object) : undefined;
  const mayGo = isTestedForNull && property.canOmit && !frame.isPinned(property.name);
  if (inner?.parent !== frame || mayGo) return { frame, property };
  return slotAt(inner, path.slice(property.name.length + 1), isTestedForNull);
}

function isGiven({ frame, property }: Slot): boolean {
  const { relation, column } = property.model.storage;
  if (!property.isWritable || frame.isPinned(property.name) || column?.role === 'version') return true;
  if (!relation) return false;
  return ownerBehind(frame, property) !== undefined || relation.keys.some(({ own }) => frame.isPinned(own));
}
