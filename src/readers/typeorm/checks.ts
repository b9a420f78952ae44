// Reads an entity's `@Check` expressions, which name columns as the database does.
import type { ClassModel } from '../../model/class-model';
import type { Class } from '../../support/values';
import { type NamedColumn, readChecks } from '../orm/checks';
import { isComputed } from './columns';
import { entriesFor, membersFor } from './entities';
import { joinColumnsOf } from './foreign-keys';
import type { TypeormStorage } from './storage';

export function readTableChecks(model: ClassModel, storage: TypeormStorage): void {
  const expressions = entriesFor(storage.checks, model.type).map((check) => check.expression);
  readChecks(model, expressions, () => columnsOf(model.type, storage));
}

function columnsOf(type: Class, storage: TypeormStorage): NamedColumn[] {
  const own = membersFor(storage.columns, type)
    .filter((stored) => !isComputed(stored))
    .map(({ options, propertyName }) => ({ name: options.name ?? propertyName, path: propertyName }));
  const joins = membersFor(storage.relations, type).flatMap((stored) =>
    joinColumnsOf(type, stored, storage).map(({ name }) => ({ name, path: stored.propertyName })),
  );
  const embedded = membersFor(storage.embeddeds, type)
    .filter(({ isArray }) => !isArray)
    .flatMap(({ propertyName, prefix = true, type: classOf }) =>
      columnsOf(classOf(), storage).map(({ name, path }) => ({
        name: `${prefix === true ? propertyName : prefix || ''}${name}`,
        path: `${propertyName}.${path}`,
      })),
    );
  return [...own, ...joins, ...embedded];
}
