import { ItemsDomain } from '../../constraints/domain';
import { elementsOf } from '../../constraints/judge';
import { FixtureError, within } from '../../errors';
import { listOf } from '../../gen/list';
import type { ClassModel } from '../../model/class-model';
import type { Holder } from '../../model/storage';
import { keyOfName } from '../../random/key';
import { writableCopy } from '../../support/copy';
import { promiseOf, resolvedValue } from '../../support/promises';
import { type Bag, classOf, isClass, isObject, isPlainObject } from '../../support/values';
import { show } from '../../support/words';
import { planForPaths } from '../choices/fit';
import { collectionOf } from '../values/collection';
import { descend, type Edit, EVERY, isIndex, keysOf, NO_EDITS, winnerIn } from '../../overrides/edits';
import { checkIndex, checkName, checkNoPathIntoId } from '../failures';
import { ABSENT, type Run } from '../run';
import { shapeOfType } from '../../plan/solve-shape';
import { recipeOf } from '../../overrides/recipe';
import { deriveOne, reserveForDerivation, resumeAfter } from './derive';
import { asClass } from '../../support/schemas';

/** A value position's value, with paths applied. In a `gen.array`, they go on into each element's source. */
export function supplyPatched(run: Run, source: unknown, edits: readonly Edit[]): unknown {
  const list = listOf(source);
  if (!list) return patch(run, run.supply(source, NO_EDITS), edits);
  const start = run.random.position();
  const items = new ItemsDomain();
  items.min = items.max = list.drawSize(run);
  run.random.moveTo(start);
  const given = asClass(list.element);
  const type = given ?? recipeOf(list.element)?.type;
  const shape = {
    kind: 'collection',
    type: Array,
    checks: [],
    element: shapeOfType(type ?? Object),
    items,
  } as const;
  return collectionOf(run, shape, edits, given ? undefined : (own) => run.supply(list.element, own));
}

/**
 * Applies paths to a value that the engine didn't make. It may be shared (a frozen object, a literal), so each
 * object on the way is copied.
 */
export function patch(run: Run, value: unknown, edits: readonly Edit[]): unknown {
  const keys = keysOf(edits);
  if (keys.length === 0) return applyCallbacks(run, value, edits);
  const inside = resolvedValue(value);
  if (inside !== value) return promiseOf(patch(run, inside, edits));
  if (value instanceof Set) return new Set(patch(run, [...value], edits) as unknown[]);
  if (value instanceof Map)
    return new Map(Object.entries(patchEntries(run, Object.fromEntries(value) as Bag, edits, true)));
  if (value != null && !isObject(value)) {
    throw new FixtureError('UNKNOWN_PROPERTY', `${show(value)} has no property "${keys[0]}".`, {
      path: `.${keys[0]}`,
    });
  }
  checkNoPathIntoId(value, keys);
  const isList = !isRecord(edits) && keys.every((key) => key === EVERY || isIndex(key));
  const copy = copyOf(run, value ?? (isList ? [] : {}));
  // What a processor was to get is the object that ends up in the graph.
  run.processors &&= run.processors.map((processor) =>
    processor.object === value ? { ...processor, object: copy } : processor,
  );
  if (classOf(copy)) run.revise(copy, edits);
  else patchEntries(run, copy, edits, true);
  return applyCallbacks(run, copy, edits);
}

/** Whether the edits come from a plain object in a partial, whose keys are meant literally. */
function isRecord(edits: readonly Edit[]): boolean {
  return edits.some(({ key, action }) => key === undefined && action.kind === 'visit' && !action.subtype);
}

function copyOf(run: Run, value: object): Bag {
  if (Array.isArray(value)) return [...(value as unknown[])] as unknown as Bag;
  return (modelOf(run, value)?.copy ?? writableCopy)(value);
}

function modelOf(run: Run, value: object): ClassModel | undefined {
  const type = classOf(value);
  return type && run.plan(type).model;
}

/** Set where an ORM keeps the property's value in a wrapper, which a path goes through. */
function holderOf(run: Run, target: Bag, key: string): Holder | undefined {
  const holder = modelOf(run, target)?.properties.get(key)?.storage.holder;
  return holder?.write && holder;
}

export function patchEntries(run: Run, target: Bag, edits: readonly Edit[], isOpen: boolean): Bag {
  const start = run.random.position();
  const hasWildcards = isOpen && (Array.isArray(target) || !isRecord(edits));
  const keys = keysOf(edits).flatMap((key) => (key === EVERY && hasWildcards ? Object.keys(target) : key));
  for (const key of new Set(keys)) {
    if (Array.isArray(target)) checkReach(target, key);
    else if (!isOpen && isClass(target.constructor)) {
      const { layout, model } = run.plan(target.constructor);
      checkName(
        target,
        key,
        [...model.properties.keys(), ...Object.keys(target)],
        layout?.listsAllFields === true,
      );
    }
    const step = keyOfName(key);
    run.random.branch(start, step);
    patchKey(run, target, key, descend(edits, key, hasWildcards));
  }
  return target;
}

/** A given array has no source for the elements that it would need to grow. */
function checkReach(target: readonly unknown[], key: string): void {
  checkIndex(key);
  if (Number(key) <= target.length) return;
  throw new FixtureError('UNKNOWN_PROPERTY', `the given array has only ${target.length} elements.`, {
    path: `[${key}]`,
    fix: 'Give a longer one, or use gen.array(source), which grows.',
  });
}

/** Sets one property that has no plan of its own. */
export function patchKey(run: Run, target: Bag, key: string, edits: readonly Edit[]): void {
  const at = winnerIn(edits);
  const action = edits[at]?.action;
  const holder = holderOf(run, target, key);
  const put = (value: unknown): unknown => (holder ? holder.write?.(target, value) : (target[key] = value));
  if (reserveForDerivation(run, edits, put, target === run.frame?.object ? key : undefined)) return;
  try {
    const rest = edits.slice(at + 1);
    if (action?.kind === 'omit' && keysOf(rest).length === 0) {
      if (target !== run.frame?.object) delete target[key];
      return;
    }
    const value = action?.kind === 'set' ? run.force(action.value, rest) : refill(run, target, key, rest);
    if (value !== ABSENT) put(value);
  } catch (error) {
    throw within(Array.isArray(target) ? `[${key}]` : `.${key}`, error);
  }
}

function refill(run: Run, target: Bag, key: string, edits: readonly Edit[]): unknown {
  const own = Object.hasOwn(target, key) || !isPlainObject(target) ? target[key] : undefined;
  const current = holderOf(run, target, key)?.read(target) ?? own;
  const type = classOf(target);
  const planned = type && run.plan(type).layoutOfOther(target).byName.get(key);
  const property = planned && planForPaths(run, planned, edits);
  const [first] = elementsOf(current) ?? [current];
  const holdsIds = planned && property !== planned && Object(first) instanceof planned.item.type;
  if (current != null && !holdsIds) return patch(run, current, edits);
  return property
    ? run.produce(property.shape, edits)
    : patch(run, keysOf(edits).length > 0 ? undefined : {}, edits);
}

/** A builder's functions also apply where its root is a registered or a frozen value. */
function applyCallbacks(run: Run, value: unknown, edits: readonly Edit[]): unknown {
  if (!isObject(value)) return value;
  for (const { key, action } of edits) {
    if (key !== undefined || action.kind !== 'derivation' || action.of.kind !== 'derived') continue;
    const own = run.derivations?.filter(({ override }) => override === action.of) ?? [];
    run.derivations = run.derivations?.filter((other) => !own.includes(other));
    for (const derivation of own) deriveOne(run, derivation, value);
    resumeAfter(own, run.frame);
  }
  const own = edits.flatMap(({ key, action }) => (key === undefined && 'callback' in action ? [action] : []));
  const changed =
    own.some(({ kind }) => kind === 'mutate') && keysOf(edits).length === 0 ? copyOf(run, value) : value;
  for (const { kind, callback } of own) {
    if (kind === 'mutate') callback(changed as never);
    else (run.processors ??= []).push({ object: changed, process: callback });
  }
  return changed;
}
