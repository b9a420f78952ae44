// Makes the properties that repeat a related row's key agree with that row.
import { elementsOf } from '../constraints/judge';
import type { Frame } from '../engine/frame';
import type { PropertyPlan } from '../plan/property-plan';
import { asKeyOf, isSameKey } from '../support/keys';
import { noteDangling, noteNotDangling } from '../support/made-up';
import { type Bag, type Class, isObject, isThenable } from '../support/values';

/** A foreign key that was copied from another object. */
interface Copy {
  readonly holder: Bag;
  readonly own: string;
  readonly related: Bag;
  readonly referenced: string;
  readonly value: unknown;
}

/** By the outermost entity under construction, in the order of their making. */
const copies = new WeakMap<Frame, Copy[]>();

/** Makes a relation's foreign-key and `@RelationId` properties agree with what it holds. */
export function copyKeys(frame: Frame, { model }: PropertyPlan, related: unknown): void {
  const holder = frame.object;
  for (const { own, referenced } of model.storage.relation?.keys ?? []) {
    const key = frame.layout.byName.get(own);
    if (!key?.isWritable || frame.isPinned(own)) continue;
    const elements = elementsOf(related);
    const type = declaredClassOf(key);
    if (elements) {
      holder[own] = elements.map((each) => asKeyOf(type, (each as Bag | undefined)?.[referenced]));
    } else if (isObject(related) && !isThenable(related)) {
      holder[own] = asKeyOf(type, related[referenced]);
      noteNotDangling(holder, own);
      noteCopy(frame, { holder, own, related, referenced, value: holder[own] });
    } else if (key.canOmit && key.model.storage.follows === model.name) {
      if (!frame.isPinned(model.name) && mayDangle(key)) noteDangling(holder, own);
      else holder[own] = related === null ? null : undefined;
    }
  }
}

/** The class of a key's values, where more than its column tells it. A join column takes the type of what it refers to. */
export function declaredClassOf({ item, typing }: PropertyPlan): Class | undefined {
  return typing.guessed || typing.origin.source === 'column' ? undefined : item.type;
}

/** Without a related row, a key whose type requires a value keeps its made-up one. */
function mayDangle({ model, isDeclaredRequired }: PropertyPlan): boolean {
  const { column } = model.storage;
  return isDeclaredRequired && (!column || column.role === 'foreignKey');
}

export function noteCopy(frame: Frame, copy: Copy): void {
  let outermost = frame;
  for (let at = frame.parent; at; at = at.parent) if (at.layout?.isEntity) outermost = at;
  if (!copies.has(outermost)) copies.set(outermost, []);
  copies.get(outermost)?.push(copy);
}

/** An entity's key may change after others copied it: by `derive`, or to keep it unique. */
export function refreshCopies(frame: Frame): void {
  for (const { holder, own, related, referenced, value } of copies.get(frame) ?? []) {
    if (holder[own] !== value || isSameKey(related[referenced], value)) continue;
    holder[own] = asKeyOf(value?.constructor, related[referenced]);
  }
}
