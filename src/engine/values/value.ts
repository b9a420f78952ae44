import { FixtureError } from '../../errors';
import { isDrawable } from '../../gen/gen';
import { realClassOf } from '../../model/stand-in';
import { promiseOf, resolvedValue } from '../../support/promises';
import { type Class } from '../../support/values';
import { collectionOf } from './collection';
import { type Edit, keysOf, merged, NO_EDITS, type Override, winnerIn } from '../../overrides/edits';
import { ABSENT, type Run } from '../run';
import { type ClassShape, promisedIfDue, type Shape } from '../../plan/shape';
import { checkLimit } from '../../support/limits';
import { patch } from '../sources/patch';
import { stubOf } from './stubs';
import { ofConcreteClass, ofSubtype } from '../choices/subtypes';
import { isBusy, suspending } from '../sources/suspension';
import { ofMembers } from '../choices/union';
import { isAccepted } from './acceptance';

/** The type override that applies to a type: the strongest, and of those the latest. */
export function typeEditFor(run: Run, type: Class): Edit | undefined {
  let found: Edit | undefined;
  for (const edit of run.typeEdits) {
    if (edit.action.kind !== 'type' || isBusy(edit)) continue;
    if (edit.action.type !== type && edit.action.type !== realClassOf(type)) continue;
    if (!found || edit.rank >= found.rank) found = edit;
  }
  return found;
}

export function typeEditAt(run: Run, shape: Shape): Edit | undefined {
  return (
    (shape.alias && typeEditFor(run, shape.alias)) ??
    (isNarrow(shape) ? undefined : typeEditFor(run, shape.type))
  );
}

/** Makes the value for one place, from the strongest of: a path, a type override, a registration, its shape. */
export function produce(run: Run, shape: Shape, edits: readonly Edit[]): unknown {
  if (edits.length > 0 || run.typeEdits.length > 0) {
    const at = winnerIn(edits);
    const typed = typeEditAt(run, shape);
    if (typed?.action.kind === 'type' && (at < 0 || typed.rank > edits[at].rank)) {
      const { override } = typed.action;
      const stronger = edits.filter((edit) => edit.rank >= typed.rank);
      return suspending(run, typed, () => overridden(run, shape, override, stronger));
    }
    if (at >= 0)
      return overridden(
        run,
        shape,
        edits[at].action as Override,
        at === edits.length - 1 ? NO_EDITS : edits.slice(at + 1),
      );
  }
  const registered = run.customizations.isBare ? ABSENT : fromRegistration(run, shape, edits);
  return registered === ABSENT ? fromShape(run, shape, edits) : registered;
}

function overridden(run: Run, shape: Shape, override: Override, rest: readonly Edit[]): unknown {
  if (run.frame?.current) run.frame.pin(run.frame.current.name);
  // A later path into an object that was left out, or set to null, brings it back.
  const isVoid = override.kind !== 'set' || (override.value == null && keysOf(rest).length > 0);
  if (isVoid) return keysOf(rest).length > 0 ? fromShape(run, shape, rest) : ABSENT;
  const value = run.force(override.value, rest);
  return promisedIfDue(shape, value);
}

const isNarrow = (shape: Shape): boolean => shape.kind === 'value' && shape.isNarrow === true;

const REGISTRATION_TRIES = 3;

function fromRegistration(run: Run, shape: Shape, edits: readonly Edit[]): unknown {
  const { customizations } = run;
  const registration =
    (shape.alias && customizations.registrationOf(shape.alias)) ??
    (isNarrow(shape) ? undefined : customizations.registrationOf(shape.type));
  if (!registration || isBusy(registration)) return ABSENT;
  // What the paths set is the user's, and no reason to reject the value.
  const isChecked = edits.length === 0;
  if (!isChecked && !isDrawable(registration.value) && !isAccepted(run, shape, registration.value))
    return ABSENT;
  for (let tries = 0; tries < REGISTRATION_TRIES; tries++) {
    const value = suspending(run, registration, () => run.supply(registration.value, edits));
    if (!isChecked || isAccepted(run, shape, value)) return value;
    discard(run, value);
  }
  return ABSENT;
}

export function fromShape(run: Run, shape: Shape, edits: readonly Edit[]): unknown {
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
      return stubOf(run, shape, edits);
    case 'reference':
      checkLimit('nesting', run.references + 1);
      return run.scoped({ references: run.references + 1 }, () => run.produce(shape.target(), edits));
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
  return run.plan(shape.type).model.isAbstract
    ? ofConcreteClass(run, shape, edits)
    : run.instance(shape.type, edits);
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
