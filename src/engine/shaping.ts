import { builtinDraw, kindOfType } from '../constraints/builtins';
import { Domain } from '../constraints/domain';
import { passesAll } from '../constraints/judge';
import { domainOf, isSolved, validatorOf } from '../constraints/registry';
import { solve } from '../constraints/solve';
import { FixtureError } from '../errors';
import { type Check, PropertyModel } from '../metadata/model';
import { once } from '../support/once';
import type { Class } from '../support/values';
import { show } from '../support/words';
import type { Shape, UnsolvedShape } from './shape';
import { columns, type Typing, typingOf } from './typing';

const schemas = once(() => require('../constraints/schema') as typeof import('../constraints/schema'));
const clues = once(() => require('./search/clues') as typeof import('./search/clues'));

/** Further limits, for the cases at and beyond a constraint's edge. */
export interface Narrowing {
  readonly outer?: (domain: Domain) => void;
  readonly item?: (domain: Domain) => void;
}

function isUserClass(type: Class): boolean {
  return kindOfType(type) === 'object' && !builtinDraw(type);
}

/** A discriminator's base may be plain `Object`. */
export function holdsObjects(property: PropertyModel, type: Class): boolean {
  return isUserClass(type) || (type === Object && property.subtypes !== undefined);
}

export function describeCheck({ name, args, each, origin }: Check): string {
  const shown = (name === 'isEnum' ? args.slice(0, 1) : args).filter((argument) => argument !== undefined);
  const prefix = each && origin !== 'column' ? 'each ' : '';
  return `${prefix}${name}${shown.length > 0 ? `(${shown.map(show).join(', ')})` : ''}`;
}

export function shapeOf(property: PropertyModel, typing: Typing, narrowing: Narrowing = {}): Shape {
  let shape: Shape;
  if (typing.containers.length === 0) {
    shape = itemShape(property, typing, [narrowing.outer, narrowing.item]);
  } else {
    const outer = domainOf(typing.outerChecks);
    narrowing.outer?.(outer);
    shape = collectionShape(property, typing, outer, narrowing);
  }
  return typing.isPromise ? { kind: 'promise', type: Promise, checks: [], element: shape } : shape;
}

function collectionShape(
  property: PropertyModel,
  typing: Typing,
  outer: Domain,
  narrowing: Narrowing,
): Shape {
  const { items } = outer;
  const [type, ...inner] = typing.containers;
  const checks = typing.outerChecks.filter(validatorOf);
  const eachChecks = typing.itemChecks.filter(validatorOf);
  items.size(new Set(items.required).size);
  items.unique ||= type === Set;
  if (property.column) columns().narrowItemsByColumn(items, property.column);
  const isForbidden = (value: unknown): boolean =>
    items.forbidden.includes(value) || !passesAll(eachChecks, value);
  if (items.min > items.max || outer.kinds?.length === 0 || items.required.some(isForbidden)) {
    return conflict(type, [...checks, ...eachChecks]);
  }
  if (property.schema) schemas().narrowItemsBySchema(items, property.schema);

  const forbid = (domain: Domain): void => void domain.excluded.push(...items.forbidden);
  const innermost = inner.length > 0 ? { ...typing, itemChecks: [] } : typing;
  let element = itemShape(property, innermost, inner.length > 0 ? [] : [forbid, narrowing.item]);
  for (const [level, container] of [...inner.entries()].reverse()) {
    const domain = level === 0 ? domainOf(typing.itemChecks) : new Domain();
    if (level === 0) narrowing.item?.(domain);
    element = { kind: 'collection', type: container, checks: [], element, items: domain.items };
  }
  if (items.unique && element.kind === 'value' && element.values) {
    items.size(0, new Set([...element.values, ...items.required]).size);
    if (items.min > items.max) return conflict(type, [...checks, ...eachChecks]);
  }
  return { kind: 'collection', type, checks, element, items };
}

function itemShape(property: PropertyModel, typing: Typing, narrowings: Narrowing['item'][]): Shape {
  const { type } = typing;
  const checks = typing.itemChecks.filter(isSolved);
  const hardDomain = (): Domain => {
    const domain = domainOf(checks);
    for (const narrow of narrowings) narrow?.(domain);
    if (property.column) columns().narrowByColumn(domain, property.column);
    return domain;
  };
  const domain = hardDomain();
  if (domain.kinds?.length === 0) return conflict(type, checks);
  if (holdsObjects(property, type) && !domain.values) {
    const isAllowed = domain.instanceOf.every((base) => type === base || type.prototype instanceof base);
    if (!isAllowed && !property.subtypes) return conflict(type, checks);
    return { kind: 'class', type, checks, subtypes: property.subtypes, isValidated: property.nested };
  }
  const unknown = unknownType(property, typing);
  if (unknown) return unknown;

  try {
    const soft = preferences(property, typing);
    const preferred = soft && hardDomain();
    if (preferred) soft(preferred);
    const solution = (preferred && solve(preferred, type, checks)) ?? solve(domain, type, checks);
    return solution ? { kind: 'value', type, checks, ...solution } : conflict(type, checks);
  } catch (error) {
    if (!(error instanceof FixtureError)) throw error;
    return { kind: 'unsolved', type, checks, code: error.code, reason: error.reason, fix: error.fix };
  }
}

/** What nothing enforces, but a user would still like to see followed. */
function preferences(property: PropertyModel, typing: Typing): ((domain: Domain) => void) | undefined {
  const unverified = typing.itemChecks.filter((check) => check.unverified);
  if (!typing.values && !property.schema && unverified.length === 0) return undefined;
  return (domain) => {
    if (typing.values) domain.onlyValues(typing.values);
    if (property.schema) schemas().narrowBySchema(domain, property.schema);
    for (const check of unverified) clues().narrowByArguments(domain, check);
  };
}

function unknownType(property: PropertyModel, typing: Typing): UnsolvedShape | undefined {
  const isLost = property.emitted === 'undefined' || (property.emitted === 'nothing' && property.filled);
  if (!typing.guessed || property.fill || !(property.nested || isLost)) return undefined;
  const cause = {
    nothing:
      'the compiler emitted no design:type (emitDecoratorMetadata is off, or it is esbuild or tsx, which drop it)',
    undefined: 'its design:type is undefined, which a circular import causes',
    value: `its design:type is ${property.design?.type?.name}, which names no class`,
  }[property.emitted];
  return {
    kind: 'unsolved',
    type: typing.type,
    checks: [],
    code: 'NO_METADATA',
    reason: `its type is unknown: ${cause}.`,
    fix: `Name the type on the property:\n  @Type(() => TheClass) or @Fill(() => TheClass) ${property.name}\nOr give it a source:\n  fixture.rule((p) => p.name === '${property.name}', TheClass)`,
  };
}

function conflict(type: Class, checks: readonly Check[]): UnsolvedShape {
  const all = checks.map(describeCheck).sort().join(', ');
  return { kind: 'unsolved', type, checks, code: 'UNSATISFIABLE', reason: `no value meets all of ${all}.` };
}

const shapesOfTypes = new WeakMap<Class, Shape>();

/** The shape of a type that is asked for by itself, outside any property. */
export function shapeOfType(type: Class): Shape {
  let shape = shapesOfTypes.get(type);
  if (shape) return shape;
  if (type === Object || type === Function) {
    shape = {
      kind: 'value',
      type,
      checks: [],
      draw: builtinDraw(type) as NonNullable<ReturnType<typeof builtinDraw>>,
    };
  } else if (isUserClass(type) && ![Set, Map, Promise].includes(type as never)) {
    shape = { kind: 'class', type, checks: [], subtypes: undefined, isValidated: false };
  } else {
    const property = new PropertyModel('');
    property.emitted = 'value';
    property.design = { source: 'design:type', type };
    shape = shapeOf(property, typingOf(property, []));
  }
  shapesOfTypes.set(type, shape);
  return shape;
}
