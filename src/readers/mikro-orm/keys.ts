// Reads an entity's primary and unique keys.
import type { ClassModel } from '../../model/class-model';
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

  const seen = new Set(['']);
  for (const paths of [entity.primaryKeys, ...declared, ...single.map(({ name }) => [name])]) {
    if (seen.has(paths.join())) continue;
    seen.add(paths.join());
    model.uniqueKeys.push({ table, paths, primary: paths === entity.primaryKeys });
    for (const path of paths) {
      const storage = model.properties.get(path)?.storage;
      if (storage?.column) storage.column = { ...storage.column, key: true };
    }
  }
}
