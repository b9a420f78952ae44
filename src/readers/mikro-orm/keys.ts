// Reads an entity's primary and unique keys.
import type { ClassModel } from '../../model/class-model';
import { addUniqueKey } from '../orm/merge';
import type { Entity } from './entity';
import { discriminatorOf } from './inheritance';

export function readUniqueKeys(model: ClassModel, entity: Entity): void {
  const table = discriminatorOf(entity)?.root ?? entity.type;
  const declared = entity.layers
    .flatMap(({ uniques = [] }) => uniques)
    .map(({ properties = [] }) => [properties].flat());
  const single = [...entity.properties.values()].filter(({ name, unique }) => {
    const relation = model.properties.get(name)?.storage.relation;
    return unique ?? (relation?.owning && relation.single);
  });

  for (const paths of [entity.primaryKeys, ...declared, ...single.map(({ name }) => [name])])
    addUniqueKey(model, { table, paths, primary: paths === entity.primaryKeys });
}
