// Keeps the values of the unique keys apart within one fixture.
import type { Frame } from '../engine/frame';
import type { Run } from '../engine/run';
import type { Column, UniqueKey } from '../model/storage';
import type { PropertyPlan } from '../plan/property-plan';
import { valueAt } from '../support/value-at';
import { type Bag, type Class, classOf, isObject } from '../support/values';
import { type Entry, KeyPool } from './key-pool';
import { comparable, folded, ignoresCase, primaryKeyOf } from './key-values';
import { relatedTo } from './relations';

/** The unique keys that one fixture has handed out. */
export class KeyLedger {
  /** By table, then by the key and the rows that its relations hold. */
  private readonly pools = new WeakMap<Class, Map<string, KeyPool>>();
  /** A row keeps its number when `persist` changes its key, and two objects with one key share a number. */
  private readonly numbersByObject = new WeakMap<object, number>();
  private readonly numbersByKey = new Map<string, number>();
  private lastNumber = 0;

  static of(run: Run): KeyLedger {
    return run.memory.of(KeyLedger, () => new KeyLedger());
  }

  /** Undefined where a part is null, which no database counts as a repeat. */
  entryOf(run: Run, frame: Frame, { table, paths }: UniqueKey): Entry | undefined {
    const rows: number[] = [];
    const values: unknown[] = [];
    const foldedValues: unknown[] = [];
    for (const path of paths) {
      const member = memberAt(frame, path);
      const related = member?.model.storage.relation && relatedTo(frame, member);
      if (isObject(related)) {
        rows.push(this.numberOf(run, frame, related));
        continue;
      }
      if (frame.layout.byName.get(path)?.model.storage.relation?.lazy) return undefined;
      const column = columnAt(run, frame, path);
      const value = comparable(valueAt(frame.object, path.split('.')), column);
      if (value == null) return undefined;
      const ignores = ignoresCase(column);
      values.push(ignores ? folded(value) : value);
      foldedValues.push(ignores === false ? value : folded(value));
    }
    // A key made of relations alone has one pool, not one for each of its values.
    const scope = values.length === 0 ? '' : rows.join();
    const pools = this.pools.get(table) ?? new Map<string, KeyPool>();
    const name = `${paths.join()}:${scope}`;
    const pool = pools.get(name) ?? new KeyPool();
    this.pools.set(table, pools.set(name, pool));
    const joined = (parts: unknown[]): unknown =>
      parts.length === 0 ? rows.join() : parts.length === 1 ? parts[0] : JSON.stringify(parts);
    return { pool, value: joined(values), folded: joined(foldedValues) };
  }

  /** Once an object that others referred to is complete, its key names it too. */
  close(run: Run, object: Bag): void {
    const number = this.numbersByObject.get(object);
    const key = number && primaryKeyOf(run, object);
    if (key) this.numbersByKey.set(key, number);
  }

  private numberOf(run: Run, frame: Frame, related: Bag): number {
    // The key of an object under construction may yet change.
    const key = frame.includes(related) ? undefined : primaryKeyOf(run, related);
    const number = this.numbersByObject.get(related) ?? this.numbersByKey.get(key ?? '') ?? ++this.lastNumber;
    this.numbersByObject.set(related, number);
    if (key) this.numbersByKey.set(key, number);
    return number;
  }
}

/** The property that decides one part of a key: for a foreign key, its relation. */
export function memberAt({ layout }: Frame, path: string): PropertyPlan | undefined {
  const member = layout.byName.get(path.split('.')[0]);
  return layout.byName.get(member?.model.storage.follows ?? '') ?? member;
}

/** A path may lead into an embedded object. */
export function columnAt(run: Run, { object, layout }: Frame, path: string): Column | undefined {
  if (!path.includes('.')) return layout.byName.get(path)?.model.storage.column;
  const steps = path.split('.');
  const type = classOf(valueAt(object, steps.slice(0, -1)));
  return type && run.plan(type).model.properties.get(steps[steps.length - 1])?.storage.column;
}
