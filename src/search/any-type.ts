// Values for a place whose type nothing tells, so that only the validator can: scalars, arrays and objects.
import { kindOfType, kindOfValue, TYPE_OF_KIND } from '../constraints/builtins';
import type { Kind } from '../constraints/domain';
import { domainOf } from '../constraints/registry';
import { ABSENT } from '../engine/run';
import { classFor } from '../model/stand-in';
import { arrayOf, nodeOfClass, type TypeNode, UNKNOWN } from '../model/type-tree';
import { NO_EDITS } from '../overrides/edits';
import type { Shape } from '../plan/shape';
import { shapeOfType } from '../plan/solve-shape';
import type { Class } from '../support/values';
import { scalars } from './scalars';
import { closed, fewFor, resized, type Search, strategiesFor, varied } from './strategies';
import { atMost, drawing, ordinary, sized, type Strategy } from './strategy';

const KINDS: readonly Kind[] = ['string', 'number', 'date', 'boolean', 'array', 'object'];
const [NUMBER, STRING, BOOLEAN] = [Number, String, Boolean].map(nodeOfClass);

const shapeFor = (node: TypeNode): Shape => shapeOfType(classFor(node));
const recordOf = (element: TypeNode): TypeNode => ({ kind: 'record', key: UNKNOWN, element });

/** Of every kind that the built-in validators allow, the place's own kind first. */
export function ofAnyType(given: Search, shape: Shape): Strategy[] {
  const search = closed(given);
  const allowed = search.property.model.validation.nested ? [] : (domainOf(shape.checks).kinds ?? KINDS);
  const own = shape.kind === 'record' || shape.kind === 'value' ? kindOfType(shape.type) : 'string';
  const first = Object.keys(search.clues.fields).length > 0 ? 'object' : own;
  return allowed
    .toSorted((a, b) => Number(b === first) - Number(a === first))
    .flatMap((kind) =>
      kind === 'array'
        ? arrays(search, shape)
        : kind === 'object'
          ? [...objects(search), ...otherRecords(search)]
          : scalars(search, shape, kind),
    );
}

/** A handful, for where they are combined with sizes. */
export function fewOfAnyType(search: Search): Strategy[] {
  return [NUMBER, STRING, arrayOf(NUMBER), arrayOf(STRING)].flatMap((node) => fewFor(search, shapeFor(node)));
}

function arrays(search: Search, place: Shape): Strategy[] {
  const lists = [arrayOf(NUMBER), arrayOf(STRING), arrayOf(BOOLEAN), arrayOf(NUMBER, 2)].map(shapeFor);
  const elements = [
    ...scalars(search, shapeFor(STRING), 'string'),
    ...scalars(search, place, 'number'),
    ...objects(search),
  ];
  return [
    ...lists.flatMap((list) => [...fewFor(search, list), ...resized(search, list)]),
    ...elements.map(alone),
  ];
}

function alone({ tries, make }: Strategy): Strategy {
  return drawing(Math.min(tries, 2), (run) => {
    const value = make(run);
    return value === ABSENT ? ABSENT : [value];
  });
}

/** Objects with the fields that the validator reads, and then a record of each plain type. */
function objects(search: Search): Strategy[] {
  const fields = Object.entries(search.clues.fields).map(([name, sample]) => ({
    name,
    type: nodeOfClass(TYPE_OF_KIND[kindOfValue(sample)]),
    isOptional: false,
  }));
  const withFields = fields.length > 0 ? [shapeFor({ kind: 'object', fields })] : [];
  const records = [NUMBER, STRING, BOOLEAN, arrayOf(STRING), arrayOf(NUMBER), nodeOfClass(Date)]
    .map(recordOf)
    .map(shapeFor);
  return [
    ...withFields.flatMap((shape) => [atMost(2, ordinary(shape)), ...strategiesFor(search, shape)]),
    ...records.map((shape) => atMost(2, ordinary(shape))),
  ];
}

/** Records with other sizes, keys and values, and last an empty one, which proves least. */
function otherRecords(search: Search): Strategy[] {
  const records = [NUMBER, STRING].map(recordOf).map(shapeFor);
  // An object with a key that was never seen before is slow to make, so these have few.
  const small = records.flatMap((shape) => varied(search, shape)).map((each) => sized(2, each));
  return [...small, ...resized(search, records[0]), drawing(1, () => ({}))];
}

/** Objects of a class that a validator names: alone, in an array and in a record. */
export function ofNamedClass(type: Class): Strategy[] {
  const node = nodeOfClass(type);
  return [node, arrayOf(node), recordOf(node)].map((each) =>
    drawing(2, (run) => (run.isTooDeep(type) ? ABSENT : run.produce(shapeFor(each), NO_EDITS))),
  );
}
