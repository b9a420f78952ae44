// Single-table inheritance and polymorphic embeddables: one column tells which class a row is of.
import type { Subtypes } from '../../model/property-model';
import { type Class, isClass } from '../../support/values';
import { type Entity, entityOf } from './entity';
import { discoveredOn, type StoredEntity, storedEntities } from './storage';

export interface Discriminator {
  /** The class at the top, whose table the others share. */
  readonly root: Class;
  readonly property: string;
  /** Undefined for an abstract class. */
  readonly value: unknown;
}

export function discriminatorOf(entity: Entity): Discriminator | undefined {
  const root = entity.layers.find((layer) => layer.discriminator ?? layer.discriminatorColumn);
  const property = root?.discriminator ?? root?.discriminatorColumn;
  if (!root?.class || property === undefined) return undefined;
  return { root: root.class, property, value: valueOf(entity, root) };
}

function valueOf({ type, layers }: Entity, { discriminatorMap = {} }: StoredEntity): unknown {
  const own = layers[layers.length - 1];
  if (own.abstract) return undefined;
  const name = own.className;
  return (
    own.discriminatorValue ??
    Object.keys(discriminatorMap).find((key) => [name, type].includes(discriminatorMap[key] as string)) ??
    discoveredOn(type)?.discriminatorValue ??
    // The default naming strategy's name for its table.
    name.replace(/([a-z])([A-Z])/g, '$1_$2').toLowerCase()
  );
}

/** The classes that can be saved in a place that names these. Undefined where that is the one class named. */
export function subtypesOf(named: readonly Class[]): Subtypes | undefined {
  const types = named.flatMap(savable);
  if (types.length === 0 || (named.length === 1 && types[0] === named[0])) return undefined;
  const discriminators = types.map(discriminatorOfClass);
  return {
    property: discriminators[0]?.property ?? '',
    keepsProperty: false,
    choices: types.map((type, index) => ({ type, name: discriminators[index]?.value })),
  };
}

/** The class itself, or the subclasses of an abstract one, by name so that the order of imports doesn't matter. */
function savable(type: Class): Class[] {
  const discriminator = discriminatorOfClass(type);
  if (!discriminator || discriminator.value !== undefined) return [type];
  return storedEntities()
    .flatMap((each) => (!each.abstract && isClass(each.class) ? [each.class] : []))
    .filter((each) => each.prototype instanceof type)
    .sort((a, b) => (a.name < b.name ? -1 : 1));
}

function discriminatorOfClass(type: Class): Discriminator | undefined {
  const entity = entityOf(type);
  return entity && discriminatorOf(entity);
}
