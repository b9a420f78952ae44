// Plans an array, a tuple, a set or a map: its size, and its elements.
import { largeTables } from '../constraints/on-demand';
import { passesAll } from '../constraints/judge';
import { domainOf, validatorOf } from '../constraints/registry';
import { narrowItemsBySchema } from '../constraints/schema';
import { type TypeNode, unionOf } from '../model/type-tree';
import type { Class } from '../support/values';
import { conflict, freePlace, type Place } from './place';
import type { CollectionShape, Shape, UnsolvedShape } from './shape';
import { classOfNode, type Container } from './unwrap';

export type SolveNode = (node: TypeNode, place: Place) => Shape;

export function solveCollection(
  node: Container,
  place: Place,
  solveNode: SolveNode,
): CollectionShape | UnsolvedShape {
  const type = classOfNode(node) as Class;
  const outer = domainOf(place.checks);
  for (const narrow of place.narrow) narrow(outer);
  const { items } = outer;
  const property = place.isOutermost ? place.property : undefined;
  const checks = place.checks.filter(validatorOf);
  const eachChecks = place.eachChecks.filter(validatorOf);
  const noValue = (): UnsolvedShape => conflict(type, [...checks, ...eachChecks]);

  items.size(new Set(items.required).size);
  items.unique ||= type === Set;
  if (property?.storage.column) largeTables().narrowItemsByColumn(items, property.storage.column);
  const isForbidden = (value: unknown): boolean =>
    items.forbidden.includes(value) || !passesAll(eachChecks, value);
  if (items.min > items.max || outer.kinds?.length === 0 || items.required.some(isForbidden))
    return noValue();
  const rest = node.kind === 'tuple' ? node.rest : undefined;
  if (node.kind === 'tuple') {
    const maxItems = rest === undefined ? node.elements.length : undefined;
    narrowItemsBySchema(items, { minItems: node.required, maxItems });
  }
  for (const schema of [property?.schema, node.schema]) if (schema) narrowItemsBySchema(items, schema);

  const inner: Place = {
    ...place,
    checks: place.eachChecks,
    eachChecks: [],
    narrow: [(domain) => domain.excluded.push(...items.forbidden), ...place.narrowEach],
    narrowEach: [],
    isOutermost: false,
  };
  const element = solveNode(node.kind === 'tuple' ? unionOf(node.elements) : node.element, inner);
  if (items.unique && element.kind === 'value' && element.values) {
    items.size(0, new Set([...element.values, ...items.required]).size);
    if (items.min > items.max) return noValue();
  }

  const slots =
    node.kind === 'tuple'
      ? node.elements.map((each) => solveNode(each, { ...inner, values: undefined }))
      : undefined;
  const key =
    node.kind === 'map' && node.key.kind !== 'unknown'
      ? solveNode(node.key, freePlace(place.trail))
      : undefined;
  // A collection of `never` can only be empty, and a map has each key once.
  const isNever = [element, key].some((each) => each?.kind === 'unsolved' && each.error.cause === NEVER);
  const most = isNever ? 0 : key?.kind === 'value' ? key.values?.length : undefined;
  if (most !== undefined && most >= items.min) items.size(0, most);
  return { kind: 'collection', type, checks, element, items, slots, rest, key };
}

/** The cause of the error for a type that has no value. */
export const NEVER = 'The type has no value.';
