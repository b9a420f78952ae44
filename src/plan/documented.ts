// A declared type outranks an API's schema, but the schema may say more about its parts: the bounds of one member
// of a union, the size of an inner array, which subclasses stand in for a base.
import { kindOfValue, TYPE_OF_KIND } from '../constraints/builtins';
import { FixtureError } from '../errors';
import type { Description } from '../model/description';
import type { PropertyModel } from '../model/property-model';
import { resolved, type TypeNode, unionOf } from '../model/type-tree';
import { isVague, membersOf, present, type Resolved } from './unwrap';

/** What the compiler says of a property, with the details that its documentation adds. */
export function withDocumentation(description: Description, property: PropertyModel): Description {
  const documented = property.descriptionBy('documentation');
  const isCompilers = description.source === 'declaration' || description.source === 'reflection';
  if (!documented || !isCompilers || property.descriptionBy('conversion')) return description;
  try {
    return { ...description, type: detailed(description.type, documented.type) };
  } catch (error) {
    // A type that can't be loaded is reported where it is needed.
    if (error instanceof FixtureError) return description;
    throw error;
  }
}

/** The same node where there is nothing to add, since registrations know a type by its node. */
function detailed(declared: TypeNode, documented: TypeNode): TypeNode {
  const offers = membersOf(documented);
  const choice = present(documented);
  const own = membersOf(declared);
  const isCovered = offers.every((offer) => own.some((member) => isWithin(offer, member)));
  if (choice.kind === 'union' && choice.subtypes && isCovered) return choice;

  const node = resolved(declared);
  if (node.name !== undefined && node.kind !== 'class') return declared;
  if (node.kind === 'union') {
    const members = node.members.map((member) => detailed(member, documented));
    return members.every((member, index) => member === node.members[index]) ? declared : { ...node, members };
  }
  if (node.kind === 'array' && node.element.kind === 'unknown' && choice.kind === 'tuple') return choice;
  if (node.kind === 'array' || node.kind === 'record') {
    const offer = offers.find(({ kind }) => kind === node.kind);
    if (!offer || !('element' in offer)) return declared;
    const element = detailed(node.element, offer.element);
    const schema = offer.schema ? { ...offer.schema, ...node.schema } : node.schema;
    return element === node.element && schema === node.schema ? declared : { ...node, element, schema };
  }
  if (node.kind === 'object') {
    const offer = offers.find((each) => each.kind === 'object');
    const fields = node.fields.map((field) => {
      const other = offer?.fields.find(({ name }) => name === field.name);
      if (!other) return field;
      return {
        ...field,
        type: detailed(field.type, other.type),
        schema: { ...other.schema, ...field.schema },
      };
    });
    return offer ? { ...node, fields } : declared;
  }
  // The bounds of a plain schema are in the property's own, and a plain enum is taken as a list of values.
  const narrower = offers.filter((offer) => isWithin(offer, node));
  const saysMore = (offer: Resolved): boolean =>
    offer.schema !== undefined ||
    (offer.kind === 'class' && node.kind === 'class' && offer.type !== node.type) ||
    (offer.kind === 'literal' && offers.some(({ kind }) => kind !== 'literal'));
  return narrower.some(saysMore) ? unionOf(narrower) : declared;
}

function isWithin(offer: Resolved, declared: Resolved): boolean {
  if (declared.kind === 'class' && offer.kind === 'class')
    return (
      !isVague(declared) &&
      !declared.applied &&
      (offer.type === declared.type || offer.type.prototype instanceof declared.type)
    );
  if (declared.kind !== 'primitive' || declared.pattern || declared.schema) return false;
  if (offer.kind === 'literal') return TYPE_OF_KIND[kindOfValue(offer.value)] === declared.type;
  return offer.kind === 'primitive' && offer.type === declared.type;
}
