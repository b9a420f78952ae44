// Nest's mapped types (`PartialType` and the like) copy class-transformer's entries, but copy design:type only for a
// property that has a validator. A copy shares its `options` object with the original, which leads back to the type.
import type { ClassModel } from '../../model/class-model';
import { nodeOfClass } from '../../model/type-tree';
import { type Class, isClass } from '../../support/values';
import type { Table, TransformerStorage } from './storage';

type Entry = { readonly options?: object };

export function restoreDesignTypes(storage: TransformerStorage, model: ClassModel): void {
  const tables: Table<Entry | Entry[]>[] = [
    storage._typeMetadatas,
    storage._exposeMetadatas,
    storage._excludeMetadatas,
    storage._transformMetadatas,
  ];
  for (const { name, descriptions } of model.properties.values()) {
    if (Reflect.hasMetadata('design:type', model.prototype, name)) continue;
    const type = tables
      .flatMap((table) => sharersOf(table, model.lineage, name))
      .map((owner): unknown => Reflect.getMetadata('design:type', owner.prototype as object, name))
      .find(isClass);
    if (type) descriptions.push({ source: 'reflection', label: 'design:type', type: nodeOfClass(type) });
  }
}

/** The classes whose entry for a property is that of one in the lineage, or a copy of it. */
function sharersOf(table: Table<Entry | Entry[]>, lineage: readonly Class[], name: string): Class[] {
  const optionsOf = (owner: Class): object[] =>
    [table.get(owner)?.get(name) ?? []].flat().flatMap(({ options }) => options ?? []);
  const own = lineage.flatMap(optionsOf);
  if (own.length === 0) return [];
  return [...table.keys()]
    .filter(isClass)
    .filter((owner) => optionsOf(owner).some((each) => own.includes(each)));
}
