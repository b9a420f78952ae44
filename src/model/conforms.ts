// Whether a value is of a type, as far as can be seen at run time.
import { FixtureError } from '../errors';
import { type Bag, isDate, isObject, isThenable } from '../support/values';
import { listedAt, resolved, type TypeNode, UNKNOWN } from './type-tree';

/** Objects may refer to one another without end, and the first levels tell the members of a union apart. */
const MOST_DEPTH = 4;

export function conforms(value: unknown, type: TypeNode, depth = 0): boolean {
  if (depth > MOST_DEPTH) return true;
  const node = resolvedIfKnown(type);
  const inside = (inner: unknown, innerType: TypeNode): boolean => conforms(inner, innerType, depth + 1);
  if (node?.extras && !conforms(value, node.extras, depth)) return false;
  switch (node?.kind) {
    case undefined:
    case 'unknown':
      return true;
    case 'literal':
      return value === node.value;
    case 'primitive':
      return typeof value === node.type.name.toLowerCase() && node.pattern?.test(value as string) !== false;
    case 'union':
      return node.members.some((member) => conforms(value, member, depth));
    case 'array':
      return Array.isArray(value) && value.every((each) => inside(each, node.element));
    case 'tuple':
      return (
        Array.isArray(value) &&
        value.length >= node.required &&
        value.every((each, index) =>
          inside(each, listedAt(node.elements, node.rest, index, value.length) ?? UNKNOWN),
        )
      );
    case 'set':
      return value instanceof Set && [...value].every((each) => inside(each, node.element));
    case 'map':
      return value instanceof Map && [...value.values()].every((each) => inside(each, node.element));
    case 'record':
      return isObject(value) && Object.values(value).every((each) => inside(each, node.element));
    case 'promise':
      return isThenable(value);
    case 'function':
      return typeof value === 'function';
    case 'iterator':
      return typeof (node.isMethod ? value : (value as Bag | undefined)?.next) === 'function';
    case 'class':
      if (node.type === Object) return Object(value) === value;
      return node.type === Date ? isDate(value) : value instanceof node.type;
    case 'object':
      return (
        isObject(value) &&
        node.fields.every(({ name, key = name, type: fieldType, isOptional }) => {
          const held: unknown = Reflect.get(value, key);
          return (held === undefined && isOptional) || inside(held, fieldType);
        })
      );
  }
}

function resolvedIfKnown(type: TypeNode): ReturnType<typeof resolved> | undefined {
  try {
    return resolved(type);
  } catch (error) {
    // Nothing can be said against a type that can't be loaded.
    if (error instanceof FixtureError) return undefined;
    throw error;
  }
}
