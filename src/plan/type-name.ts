// What labels and `explain` call a shape.
import { nodeBehind } from '../model/stand-in';
import type { Class } from '../support/values';
import { nameOf, show } from '../support/words';
import { classesIn, itemOf, type Shape } from './shape';

/** Such as `String`, `Item[]` or `Card | Cash`. */
export function typeName(shape: Shape): string {
  const alias = shape.alias && nodeBehind(shape.alias)?.name;
  if (alias !== undefined) return alias;
  switch (shape.kind) {
    case 'class':
      return classesIn(shape).map(nameOf).join(' | ');
    case 'union':
      return [...new Set(shape.members.map((member) => memberName(member.shape)))].join(' | ');
    case 'promise':
      return `Promise<${typeName(shape.element)}>`;
    case 'record':
      return typeName(shape.entries).replace('Map', 'Record');
    case 'collection': {
      const slots = shape.slots?.map((slot, at) =>
        at === shape.rest ? `...${listName(slot)}` : typeName(slot),
      );
      if (slots) return `[${slots.join(', ')}]`;
      const element = typeName(shape.element);
      if (shape.type === Map) return `Map<${shape.key ? typeName(shape.key) : 'String'}, ${element}>`;
      return shape.type === Set ? `Set<${element}>` : listName(shape.element);
    }
    case 'reference':
      return nodeBehind(shape.type)?.name ?? '…';
    default:
      return nameOf(shape.type);
  }
}

function listName(element: Shape): string {
  const name = typeName(element);
  return name.includes(' ') ? `(${name})[]` : `${name}[]`;
}

/** A member of a union. */
export function memberName(shape: Shape): string {
  if (shape.kind === 'class' && !shape.subtypes) return alternativeName(shape.type);
  const recurs = itemOf(shape.kind === 'record' ? shape.entries : shape).kind === 'reference';
  return recurs ? nameOf(shape.type) : typeName(shape);
}

/** One of several classes. An object type with no name goes by its tag. */
export function alternativeName(type: Class): string {
  const node = nodeBehind(type);
  const fields = node?.kind === 'object' && node.name === undefined ? node.fields : [];
  const tag = fields.find((field) => field.type.kind === 'literal');
  return tag?.type.kind === 'literal' ? show({ [tag.name]: tag.type.value }) : nameOf(type);
}
