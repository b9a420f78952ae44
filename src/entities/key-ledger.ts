import type { Column, UniqueKey } from '../model/storage';
import { type Bag, type Class, isDate, isObject } from '../support/values';
import type { Frame } from '../engine/frame';
import type { PropertyPlan } from '../plan/property-plan';
import { relatedTo } from './relations';
import type { Run } from '../engine/run';

/** One value of a unique key, and the values that it competes with. */
export interface Entry {
  readonly value: unknown;
  readonly taken: Set<unknown>;
}

/** The unique keys that one fixture has handed out. */
export class KeyLedger {
  /** By table, then by the key and the rows that its relations hold. */
  private readonly taken = new WeakMap<Class, Map<string, Set<unknown>>>();
  /** A row keeps its number when `persist` changes its key, and two objects with one key share a number. */
  private readonly numbersByObject = new WeakMap<object, number>();
  private readonly numbersByKey = new Map<string, number>();
  private lastNumber = 0;

  static of(run: Run): KeyLedger {
    return run.memory.of(KeyLedger, () => new KeyLedger());
  }

  /** Undefined where a part is null, which no database counts as a repeat. */
  entryOf(run: Run, frame: Frame, { table, paths }: UniqueKey): Entry | undefined {
    const rows: unknown[] = [];
    const values: unknown[] = [];
    for (const path of paths) {
      const member = memberAt(frame, path);
      const related = member?.model.storage.relation && relatedTo(frame, member);
      const part = isObject(related) ? this.numberOf(run, frame, related) : valueAt(frame, path);
      if (part == null) return undefined;
      (isObject(related) ? rows : values).push(part);
    }
    // A key made of relations alone has one set, not one for each of its values.
    if (values.length === 0) values.push(rows.splice(0).join());
    const name = `${paths.join()}:${rows.join()}`;
    const sets = this.taken.get(table) ?? new Map<string, Set<unknown>>();
    const taken = sets.get(name) ?? new Set();
    this.taken.set(table, sets.set(name, taken));
    return { taken, value: values.length === 1 ? values[0] : JSON.stringify(values) };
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

function primaryKeyOf(run: Run, object: Bag): string | undefined {
  const key = run.plan(object.constructor as Class).model.uniqueKeys.find((each) => each.primary);
  const parts = key?.paths.map((path) => comparable(read(object, path)));
  return parts?.every((part) => part != null)
    ? JSON.stringify([key?.table.name, parts.map(String)])
    : undefined;
}

function valueAt({ object, layout }: Frame, path: string): unknown {
  const model = layout.byName.get(path)?.model;
  return model?.storage.relation?.lazy ? undefined : comparable(read(object, path), model?.storage.column);
}

function read(object: Bag, path: string): unknown {
  return path.split('.').reduce<unknown>((at, name) => (at as Bag | undefined)?.[name], object);
}

function comparable(value: unknown, column?: Column): unknown {
  if (isDate(value)) return column?.type === 'date' ? value.toISOString().slice(0, 10) : value.getTime();
  if (typeof value === 'string' && column?.type === 'citext') return value.toLowerCase();
  if (typeof value === 'bigint') return String(value);
  if (!isObject(value)) return value;
  return JSON.stringify(value, (_, inner: unknown) => (typeof inner === 'bigint' ? String(inner) : inner));
}
