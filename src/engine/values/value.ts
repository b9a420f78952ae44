import { FixtureError } from '../../errors';
import { isDrawable } from '../../gen/gen';
import { promiseOf, resolvedValue } from '../../support/promises';
import { type Class } from '../../support/values';
import { collectionOf } from './collection';
import { type Edit, keysOf, merged } from '../../overrides/edits';
import { ABSENT, type Run } from '../run';
import { type ClassShape, promisedIfDue, type ReferenceShape, type Shape } from '../../plan/shape';
import { checkLimit } from '../../support/limits';
import { patch } from '../sources/patch';
import { observableOf, stubOf } from '../calls/stubs';
import { ofConcreteClass, ofSubtype } from '../choices/subtypes';
import { asksNothing, type Demand, demandAt, sourceOf } from '../sources/demand';
import { suspending } from '../sources/suspension';
import { ofMembers } from '../choices/union';
import { fromSuppliers } from '../objects/suppliers';
import { withExtras } from './extras';
import { iteratorOf } from './iterators';
import { isAccepted } from './acceptance';

/** Makes the value for one place: what is asked of it, or else one of its shape. */
export function produce(run: Run, shape: Shape, edits: readonly Edit[]): unknown {
  const demand = asksNothing(run, edits) ? undefined : demandAt(run, shape, edits);
  return demand ? fromDemand(run, shape, edits, demand) : fromShape(run, shape, edits);
}

// A function that holds a closure allocates at every call, so those on the way of each value keep theirs apart.
function fromDemand(run: Run, shape: Shape, edits: readonly Edit[], demand: Demand): unknown {
  // What is registered for a schema is its input, which has yet to be judged and parsed.
  if (shape.isSchema && demand.source === 'registration') return fromShape(run, shape, edits);
  if (demand.source === 'registration') return fromRegistration(run, shape, demand);
  if (demand.source === 'type') return suspending(run, demand.by, () => fromOverride(run, shape, demand));
  return fromOverride(run, shape, demand);
}

export function fromOverride(run: Run, shape: Shape, { override, inner }: Demand): unknown {
  if (run.frame?.current) run.frame.pin(run.frame.current.name);
  // A later path into an object that was left out, or set to null, brings it back.
  const isVoid = override.kind !== 'set' || (override.value == null && keysOf(inner).length > 0);
  if (isVoid) return keysOf(inner).length > 0 ? fromShape(run, shape, inner) : ABSENT;
  return promisedIfDue(shape, run.force(override.value, inner));
}

const REGISTRATION_TRIES = 3;

/** A registered value gives way to a generated one where the validators of the place refuse it. */
function fromRegistration(run: Run, shape: Shape, demand: Demand): unknown {
  const { by, inner } = demand;
  const source = sourceOf(demand);
  // What the paths set is the user's, and no reason to reject the value.
  const isChecked = inner.length === 0;
  const isUsable = isChecked || isDrawable(source) || isAccepted(run, shape, source);
  for (let tries = 0; isUsable && tries < REGISTRATION_TRIES; tries++) {
    const value = suspending(run, by, () => run.supply(source, inner));
    if (!isChecked || isAccepted(run, shape, value)) return value;
    discard(run, value);
  }
  return fromShape(run, shape, inner);
}

export function fromShape(run: Run, shape: Shape, edits: readonly Edit[]): unknown {
  if (shape.isSchema) return run.parts.fromSchema(run, shape.type, edits);
  if (shape.extras) return withExtras(run, shape.extras, edits, fromKind.bind(undefined, run, shape));
  if (shape.box) return run.parts.fromBox(run, shape.box, edits);
  return fromKind(run, shape, shape.knownAs ? run.customizations.withEditsFor(shape.knownAs, edits) : edits);
}

function fromKind(run: Run, shape: Shape, edits: readonly Edit[]): unknown {
  switch (shape.kind) {
    case 'class':
      return fromClass(run, shape, edits);
    case 'collection':
      return collectionOf(run, shape, customised(run, shape.alias, edits));
    case 'record':
      return Object.fromEntries(
        collectionOf(run, shape.entries, customised(run, shape.alias, edits)) as Map<PropertyKey, unknown>,
      );
    case 'union':
      return ofMembers(run, shape.members, customised(run, shape.type, edits));
    case 'function':
      return run.mockFor?.(shape.node, edits) ?? stubOf(run, shape, edits);
    case 'iterator':
      return iteratorOf(run, shape);
    case 'reference':
      return fromReference(run, shape, edits);
    case 'promise': {
      const value = run.produce(shape.element, edits);
      return value === ABSENT ? ABSENT : promiseOf(value);
    }
    default:
      if (edits.length > 0 && isOpenEnded(run, shape))
        return patch(run, keysOf(edits).length > 0 ? undefined : {}, edits);
      if (shape.kind === 'unsolved') {
        const { code, reason, fix, cause } = shape.error;
        throw new FixtureError(code, reason, { fix, cause });
      }
      return edits.length === 0 ? shape.draw(run) : patch(run, shape.draw(run), edits);
  }
}

function fromReference(run: Run, shape: ReferenceShape, edits: readonly Edit[]): unknown {
  checkLimit('nesting', run.references + 1);
  return run.scoped({ references: run.references + 1 }, () => run.produce(shape.target(), edits));
}

/** Adds what `customize` says of a named type that is no object. */
function customised(run: Run, type: Class | undefined, edits: readonly Edit[]): readonly Edit[] {
  return type ? merged(run.customizations.editsFor(type), edits) : edits;
}

/** Where nothing says what the value looks like, the paths into it are all that is known of it. */
function isOpenEnded(run: Run, shape: Shape): boolean {
  return shape.type === Object || run.frame?.current?.typing.guessed === true;
}

function fromClass(run: Run, shape: ClassShape, edits: readonly Edit[]): unknown {
  if (shape.subtypes) return ofSubtype(run, shape, shape.subtypes, edits);
  const mock = run.mockFor?.(shape.type, edits);
  if (mock) return mock;
  const { isAbstract, node, suppliers } = run.plan(shape.type).model;
  if (node?.kind === 'class' && node.emits) return observableOf(run, node.type, node.emits, edits);
  if (suppliers) return fromSuppliers(run, shape.type, suppliers, edits);
  return isAbstract ? ofConcreteClass(run, shape, edits) : run.instance(shape.type, edits);
}

/** Takes back the processors of a value that won't be used. */
export function discard(run: Run, value: unknown): void {
  if (!run.processors) return;
  const inside = new Set<unknown>([resolvedValue(value)]);
  for (const each of inside) {
    if (typeof each !== 'object' || each === null || run.frame?.includes(each)) continue;
    const children: unknown[] =
      each instanceof Map || each instanceof Set ? [...each.values()] : Object.values(each);
    for (const child of children) inside.add(resolvedValue(child));
  }
  run.processors = run.processors.filter((processor) => !inside.has(processor.object));
}
