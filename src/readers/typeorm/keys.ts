import type { Class } from '../../support/values';
import type { ClassModel } from '../../model/class-model';
import { addUniqueKey } from '../orm/merge';
import { pathRecorder } from '../orm/names';
import { entriesFor, membersFor, primaryColumns, propertyNamed } from './entities';
import type { StoredKey, TypeormStorage } from './storage';

export function readUniqueKeys(model: ClassModel, storage: TypeormStorage): void {
  const { type, properties } = model;
  const table = (entriesFor(storage.inheritances, type)[0]?.target ?? type) as Class;
  const columns = membersFor(storage.columns, type);
  const propertyOf = (path: string): string =>
    properties.has(path) ? path : (propertyNamed(columns, path) ?? path);
  const declared = [
    ...entriesFor(storage.uniques, type),
    ...entriesFor(storage.indices, type).filter((index) => index.unique),
  ].map((key) => pathsOf(key).map(propertyOf));
  const oneToOne = [...properties.values()].filter(
    ({ storage: { relation } }) => relation?.owning && relation.single,
  );
  // An embedded class's primary columns are only a part of its host's key.
  const isEmbedded =
    entriesFor(storage.tables, type).length === 0 && storage.embeddeds.some((each) => each.type() === type);
  const primary = isEmbedded ? [] : primaryPaths(storage, type);

  for (const paths of [primary, ...declared, ...oneToOne.map(({ name }) => [name])])
    addUniqueKey(model, { table, paths, primary: paths === primary });
}

function primaryPaths(storage: TypeormStorage, type: Class): string[] {
  const embedded = membersFor(storage.embeddeds, type)
    .filter(({ isArray }) => !isArray)
    .flatMap((each) => primaryPaths(storage, each.type()).map((path) => `${each.propertyName}.${path}`));
  return [...primaryColumns(storage, type).map((column) => column.propertyName), ...embedded];
}

function pathsOf({ columns = [] }: StoredKey): string[] {
  const listed = typeof columns === 'function' ? columns(pathRecorder()) : columns;
  return Array.isArray(listed) ? listed.map(String) : Object.keys(listed as object);
}
