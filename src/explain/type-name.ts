import { classesIn, type Shape } from '../plan/shape';
import { nameOf } from '../support/words';

/** Such as `String`, `Item[]` or `Card | Cash`. */
export function typeName(shape: Shape): string {
  if (shape.alias) return nameOf(shape.alias);
  switch (shape.kind) {
    case 'class':
      return classesIn(shape).map(nameOf).join(' | ');
    case 'union':
      return [...new Set(shape.members.map((member) => typeName(member.shape)))].join(' | ');
    case 'promise':
      return `Promise<${typeName(shape.element)}>`;
    case 'record':
      return typeName(shape.entries).replace('Map', 'Record');
    case 'collection': {
      if (shape.slots) return `[${shape.slots.map(typeName).join(', ')}]`;
      const element = typeName(shape.element);
      if (shape.type === Map) return `Map<${shape.key ? typeName(shape.key) : 'String'}, ${element}>`;
      if (shape.type === Set) return `Set<${element}>`;
      return element.includes(' ') ? `(${element})[]` : `${element}[]`;
    }
    default:
      return nameOf(shape.type);
  }
}
