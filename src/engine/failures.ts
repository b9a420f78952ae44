import { isSolved } from '../constraints/registry';
import { FixtureError } from '../errors';
import { EVERY, isIndex } from '../overrides/edits';
import { checkLimit, LIMITS } from '../support/limits';
import { nodeBehind } from '../model/stand-in';
import type { Check } from '../model/check';
import { bsonTypeOf } from '../model/bson';
import { type Class, classOf } from '../support/values';
import { didYouMean, messageOf, nameOf, nearest } from '../support/words';
import { declarations } from '../readers/declarations';
import { whyUntyped } from '../readers/other-decorators';
import type { Frame } from './frame';
import type { PropertyPlan } from '../plan/property-plan';

/** The cause of a `LIMIT` that comes from objects that each require the next. */
const ENDLESS = 'Each object requires another.';

/** The cause of the error for a guess under the option `strict`, which no other value is to paper over. */
export const STRICT = 'The option strict is set.';

/** Whether an optional property may be left out in answer to an error. */
export function isRecoverable(error: unknown): error is FixtureError {
  if (!(error instanceof FixtureError) || error.cause === STRICT) return false;
  return ['UNSATISFIABLE', 'NO_METADATA', 'CONSTRUCTION'].includes(error.code) || error.cause === ENDLESS;
}

/** The line to paste that gives a property a source. */
export function ruleFix(owner: Class, property: PropertyPlan, check?: Check): string {
  const isNamed = check && !isSolved(check) && check.name !== 'customValidation';
  const test = isNamed
    ? `p.constraints.has('${check.name}')`
    : `${nodeBehind(owner) ? '' : `p.owner === ${nameOf(owner)} && `}p.name === '${property.name}'`;
  const sources = new Map<unknown, string>([
    [String, 'gen.pattern(...)'],
    [Number, 'gen.int({ min: ..., max: ... })'],
    [Date, 'gen.date({ min: ..., max: ... })'],
  ]);
  // A check on a collection as a whole needs a source for the whole, which no scalar's generator is.
  const isOfItem =
    !property.collection || (check?.each !== false && property.collection.element === property.item);
  const source =
    (isOfItem && !property.typing.guessed && sources.get(property.item.type)) || 'gen.from(() => ...)';
  return `${isNamed ? 'Give' : 'Change the constraints, or give'} it a source:\n  fixture.rule((p) => ${test}, ${source})`;
}

export function tooDeep(frame: Frame): FixtureError {
  const steps: string[] = [];
  let at = frame.parent;
  for (; at; at = at.parent) {
    steps.unshift(
      `${nameOf(at.plan.type)}${at.current ? `.${at.current.name}${at.isPinned(at.current.name) ? ' (overridden)' : ''}` : ''}`,
    );
    if (at.plan.type === frame.plan.type) break;
  }
  const cycle = at ? `: ${steps.join(' -> ')} -> ${nameOf(frame.plan.type)} is required each time round` : '';
  const reason = `objects nest more than ${LIMITS.nesting} deep${cycle}.`;
  return new FixtureError('LIMIT', reason, {
    cause: at && ENDLESS,
    fix: 'Make one of the properties optional, give it a value with .with(path, value), or set circularReferences.',
  });
}

export function noMetadata({ plan, layout }: Frame): FixtureError {
  const name = nameOf(plan.type);
  if (declarations.reader?.nodeOf(plan.model.type)) return noData(plan.type);
  const isDecorated = layout.properties.length > 0;
  const emits = layout.properties.some((property) => property.model.emitted === 'undefined');
  const cause = !isDecorated
    ? whyUntyped(plan.model)
    : emits
      ? 'design:type is undefined, which a circular import causes'
      : 'the compiler emitted no design:type; emitDecoratorMetadata is off, or the compiler (esbuild, tsx, Vitest 3) drops it';
  const fix = !isDecorated
    ? 'Put @Fill() on each property that has no decorator, and set "emitDecoratorMetadata": true in tsconfig.json.'
    : 'Compile with tsc or SWC and "emitDecoratorMetadata": true, or name each type, as in @IsString() or @Fill(() => String).';
  return new FixtureError('NO_METADATA', `no property of ${name} has a readable type: ${cause}.`, {
    fix: `${fix}\nOr give the class a source:\n  fixture.register(${name}, gen.from(() => new ${name}(...)))`,
  });
}

/** For a library's class that the source describes, but not as fields to fill. */
function noData(type: Class): FixtureError {
  const name = nameOf(type);
  const source = nodeBehind(type) ? `typeOf<${name}>()` : name;
  return new FixtureError('NO_METADATA', `it is a library's service or value, with no fields to fill.`, {
    fix: `For a mock whose methods return data:\n  fixture.mock(typeOf<${name}>())\nFor a real one, give it a source:\n  fixture.register(${source}, gen.from(() => new ${name.replace(/<.*/, '')}(...)))`,
  });
}

export function isReadOnly(object: object, name: string): boolean {
  for (let at: unknown = object; at; at = Object.getPrototypeOf(at)) {
    const descriptor = Object.getOwnPropertyDescriptor(at, name);
    if (descriptor) return descriptor.writable !== true && descriptor.set === undefined;
  }
  return false;
}

export function refusedByConstructor(object: object, name: string, cause: unknown): FixtureError {
  const reason = `"${name}" of ${nameOf(object.constructor)} is read-only, and its constructor refused the value: ${messageOf(cause)}`;
  return new FixtureError('UNKNOWN_PROPERTY', reason, {
    path: `.${name}`,
    cause,
    fix: 'Give a value that it takes, or set the other arguments too.',
  });
}

/** Throws where an object provably has no such property, or can't be given one. */
export function checkName(object: object, name: string, known: readonly string[], isComplete: boolean): void {
  const owner = nameOf(object.constructor ?? Object);
  if (isReadOnly(object, name)) {
    throw new FixtureError('UNKNOWN_PROPERTY', `"${name}" of ${owner} is read-only.`, {
      path: `.${name}`,
      fix: 'Set what it is computed from, or pass it to the constructor with .withArgument(index, value).',
    });
  }
  if (name in object) return;
  if (known.includes(name)) return;
  // Without ES2022 fields, an undecorated one can't be seen; but a known name's letters in another order are a slip.
  const letters = (text: string): string => Array.from(text.toLowerCase()).sort().join('');
  const isElement = name === EVERY || isIndex(name);
  if (!isComplete && !isElement && letters(nearest(name, known) ?? '') !== letters(name)) return;
  throw new FixtureError('UNKNOWN_PROPERTY', `${owner} has no property "${name}".`, {
    path: `.${name}`,
    fix: didYouMean(name, known),
  });
}

/** An ObjectId takes any key that is assigned to it, and a database ignores them all. */
export function checkNoPathIntoId(value: unknown, keys: readonly string[]): void {
  const type = classOf(value);
  const id = type && bsonTypeOf(type);
  const name = id && keys.find((key) => !(key in (value as object)));
  if (name === undefined) return;
  throw new FixtureError('UNKNOWN_PROPERTY', `${id} has no property "${name}".`, {
    path: `.${name}`,
    fix: `To have the document in the place of its id, give a builder of it:\n  .with(path, fixture.build(TheClass).with('${name}', ...))`,
  });
}

export function checkIndex(key: string): void {
  if (isIndex(key)) return checkLimit('collectionLength', Number(key) + 1);
  throw new FixtureError('UNKNOWN_PROPERTY', `a collection has no property "${key}".`, {
    path: `.${key}`,
    fix: `Put an index, or * for every element, before it: *.${key}`,
  });
}
