import { elementsOf } from '../constraints/judge';
import { type Bag, isObject, isThenable } from '../support/values';
import type { Frame } from '../engine/frame';
import type { PropertyPlan } from '../plan/property-plan';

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
    if (elements) {
      holder[own] = elements.map((each) => (each as Bag | undefined)?.[referenced]);
    } else if (isObject(related) && !isThenable(related)) {
      holder[own] = related[referenced];
      noteCopy(frame, { holder, own, related, referenced, value: holder[own] });
    } else if (key.canOmit && key.model.storage.follows === model.name) {
      holder[own] = related === null ? null : undefined;
    }
  }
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
    if (holder[own] === value && related[referenced] !== value) holder[own] = related[referenced];
  }
}
