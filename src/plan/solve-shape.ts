// Turns any type tree, with the constraints on it, into a shape.
import { kindOfValue } from '../constraints/builtins';
import { domainOf, isSolved } from '../constraints/registry';
import { FixtureError } from '../errors';
import type { PropertyModel } from '../model/property-model';
import { classFor, nodeBehind } from '../model/stand-in';
import { nodeOfClass, nodeOfValues, resolved, type TypeNode, type UnionNode } from '../model/type-tree';
import { once } from '../support/once';
import type { Class } from '../support/values';
import { fits } from './fitting';
import type { MergedType } from './merge-types';
import { freePlace, type Narrow, type Place, unsolved } from './place';
import type { Extras, Shape, UnsolvedShape } from './shape';
import { NEVER, solveCollection } from './solve-collection';
import { solveItem } from './solve-item';
import { isContainer, isVague, itemClassOf, membersOf, present, type Resolved, valuesOf } from './unwrap';
import { unknownType } from './unknown-type';
import { boxFor } from './box';
import { type Constraints, constraintsOn, isConstrained } from '../model/constrained';

/** Further limits, for the cases at and beyond a constraint's edge. */
export interface Narrowing {
  readonly outer?: Narrow;
  readonly item?: Narrow;
}

export function shapeOf(property: PropertyModel, merged: MergedType, { outer, item }: Narrowing = {}): Shape {
  const isCollection = merged.containers.length > 0;
  const given = (...narrowings: (Narrow | undefined)[]): Narrow[] =>
    narrowings.filter((each) => each !== undefined);
  const shape = solveNode(merged.node, {
    property,
    checks: isCollection ? merged.outerChecks : merged.itemChecks,
    eachChecks: isCollection ? merged.itemChecks : [],
    narrow: isCollection ? given(outer) : given(outer, item),
    narrowEach: isCollection ? given(item) : [],
    values: merged.values,
    isOutermost: true,
    trail: [],
  });
  const error = merged.failure ?? unknownType(property, merged);
  return error ? withItem(shape, unsolved(itemClassOf(merged.node) ?? Object, error)) : shape;
}

function withItem(shape: Shape, item: UnsolvedShape): Shape {
  if ('element' in shape) return { ...shape, element: withItem(shape.element, item) };
  return shape.kind === 'unsolved' ? shape : item;
}

function solveNode(type: TypeNode, place: Place): Shape {
  const constraints = constraintsOn(type);
  return constraints ? solveConstrained(type, constraints, place) : solveType(type, place);
}

function solveConstrained(type: TypeNode, { checks, knownAs }: Constraints, place: Place): Shape {
  // Those of a property's own type have come with the property.
  const added = checks.filter((check) => !place.checks.includes(check));
  const shape = solveType(type, { ...place, checks: [...place.checks, ...added] });
  if (shape.kind === 'reference') return { ...shape, target: once(() => solveNode(type, freePlace())) };
  const own = { ...shape, knownAs: [...knownAs, ...(shape.knownAs ?? [])] };
  const custom = added.filter((check) => !isSolved(check));
  if (custom.length === 0 || shape.kind === 'unsolved') return own;
  const box = boxFor(
    type,
    checks.filter((check) => !check.isTolerated),
    place.property?.name,
  );
  return { ...own, checks: [...shape.checks, ...custom], box };
}

function solveType(type: TypeNode, place: Place): Shape {
  try {
    const node = present(type);
    if (place.trail.includes(node)) {
      const target = once(() => solveNode(node, freePlace()));
      return { kind: 'reference', type: classFor(node), checks: [], target };
    }
    const core = solveResolved(node, { ...place, trail: [...place.trail, node] });
    const shape = node.extras && core.kind !== 'unsolved' ? withExtras(core, resolved(node.extras)) : core;
    const isKnown = node.name !== undefined || isContainer(node) || valuesOf(node) !== undefined;
    const hasAlias = isKnown && shape.kind !== 'class' && shape.kind !== 'union';
    return hasAlias ? { ...shape, alias: classFor(node) } : shape;
  } catch (error) {
    if (!(error instanceof FixtureError)) throw error;
    return unsolved(Object, error);
  }
}

function solveResolved(node: Resolved, place: Place): Shape {
  const checks = place.checks.filter(isSolved);
  switch (node.kind) {
    case 'promise':
      return { kind: 'promise', type: Promise, checks: [], element: solveNode(node.element, place) };
    case 'function':
      return {
        kind: 'function',
        type: Function,
        checks,
        node,
        properties: node.properties && propertiesOf(resolved(node.properties)),
      };
    case 'iterator': {
      const parts = once(() => ({
        values: shapeOfNode({ kind: 'array', element: node.yields }),
        result: node.returns && node.returns.kind !== 'unknown' ? shapeOfNode(node.returns) : undefined,
      }));
      return { kind: 'iterator', type: classFor(node), checks, node, parts };
    }
    case 'record': {
      if (isVague(node)) return solveItem(node, place);
      const entries = solveCollection({ ...node, kind: 'map' }, freePlace(place.trail), solveNode);
      return entries.kind === 'unsolved' ? entries : { kind: 'record', type: Object, checks, entries };
    }
    case 'union':
      return solveUnion(node, place);
    default:
      return isContainer(node) ? solveCollection(node, place, solveNode) : solveItem(node, place);
  }
}

/** What is registered for the built-in alone lacks them. */
function withExtras(core: Shape, extras: Resolved): Shape {
  return { ...core, ...(core.kind === 'value' && { isNarrow: true }), extras: propertiesOf(extras) };
}

function propertiesOf(node: Resolved): Extras {
  const names = node.kind === 'object' ? node.fields.map(({ name }) => name) : [];
  return { names, shape: solveNode(node, freePlace()) };
}

function solveUnion(union: UnionNode, place: Place): Shape {
  // A member with checks of its own keeps them, and so stays whole.
  if (union.members.some(isConstrained)) return unionOfMembers(union, union.members, place);
  const all = withLiteralsGrouped(membersOf(union));
  if (all.length === 0)
    return unsolved(Object, {
      code: 'UNSATISFIABLE',
      reason: 'its type is never, which has no value.',
      cause: NEVER,
    });
  if (all.length === 1 && valuesOf(union)) return solveItem(union, place);

  const { kinds, values: listed = [], instanceOf } = domainOf(place.checks);
  const isNested = place.property?.validation.nested === true;
  const fitting = all.filter((member) => fits(member, { kinds, listed, instanceOf, isNested }));
  // A discriminator lists the classes itself.
  const objects = place.property?.subtypes
    ? fitting.filter(({ kind }) => kind === 'class' || kind === 'object')
    : [];
  if (objects.length > 0) return solveItem(objects[0], place);
  const tagged = union.subtypes && fitting.length === all.length ? solveItem(all[0], place) : undefined;
  if (tagged?.kind === 'class') return { ...tagged, type: Object, subtypes: union.subtypes };

  return fitting.length > 0
    ? unionOfMembers(union, fitting, place)
    : solveNode(all[0], { ...place, values: undefined });
}

function unionOfMembers(union: UnionNode, nodes: readonly TypeNode[], place: Place): Shape {
  const own = { ...place, values: undefined };
  const solve = (node: TypeNode): Shape =>
    node.kind !== 'reference' && valuesOf(node) ? solveItem(node, own, false) : solveNode(node, own);
  const members = nodes
    .map((node) => ({ node, shape: solve(node) }))
    // A member that the validators rule out is dropped. One that can't be loaded is an error to be seen.
    .filter(({ shape }) => shape.kind !== 'unsolved' || shape.error.code !== 'UNSATISFIABLE');
  if (members.length === 0) return solveNode(nodes[0], own);
  if (members.length === 1) return members[0].shape;
  return { kind: 'union', type: classFor(union), checks: place.checks.filter(isSolved), members };
}

/** The literals of one kind are solved together, as a list of values. */
function withLiteralsGrouped(members: readonly Resolved[]): Resolved[] {
  const values = members.flatMap((member) => (member.kind === 'literal' ? [member.value] : []));
  const groups = [...new Set(values.map(kindOfValue))].map((kind) =>
    resolved(nodeOfValues(values.filter((value) => kindOfValue(value) === kind))),
  );
  return [...groups, ...members.filter((member) => member.kind !== 'literal')];
}

/** The shape of a type that stands by itself, outside any property. */
export function shapeOfNode(node: TypeNode): Shape {
  return solveNode(node, freePlace());
}

const shapesOfTypes = new WeakMap<Class, Shape>();

/** The shape of a type that is asked for by itself, outside any property. */
export function shapeOfType(type: Class): Shape {
  let shape = shapesOfTypes.get(type);
  if (!shape) {
    shape = shapeOfNode(nodeBehind(type) ?? nodeOfClass(type));
    // A class in it may be loaded later.
    if (isLoaded(shape)) shapesOfTypes.set(type, shape);
  }
  return shape;
}

function isLoaded(shape: Shape): boolean {
  if (shape.kind === 'union') return shape.members.every((member) => isLoaded(member.shape));
  if (shape.kind === 'record') return isLoaded(shape.entries);
  return 'element' in shape ? isLoaded(shape.element) : shape.kind !== 'unsolved';
}
