// Reads an entity's `@Check` expressions, which name columns as the database does.
import type { ClassModel } from '../../model/class-model';
import type { TableCheck } from '../../model/storage';
import { isObject } from '../../support/values';
import { type NamedColumn, readChecks } from '../orm/checks';
import { pathRecorder } from '../orm/names';
import { isComputed } from './columns';
import { type Entity, entityOf, isPersisted } from './entity';
import { holdsForeignKey } from './relations';
import type { StoredProperty } from './storage';
import { targetsOf } from './targets';

/** An unlikely name counts only where no other column has it. */
type Candidate = NamedColumn & { readonly isUnlikely?: boolean };

export function readTableChecks(model: ClassModel, entity: Entity): TableCheck[] {
  const expressions = entity.layers.flatMap(({ checks = [] }) => checks).map((it) => textOf(it.expression));
  return readChecks(model, expressions, () =>
    columnsOf(entity, [entity]).sort((a, b) => Number(!b.isUnlikely) - Number(!a.isUnlikely)),
  );
}

/** A function gets the columns' names, for which the properties' own will do. Version 7 also takes raw SQL. */
function textOf(expression: unknown): string {
  try {
    const sql: unknown =
      typeof expression === 'function' ? expression(pathRecorder(), pathRecorder()) : expression;
    if (!isObject(sql)) return String(sql);
    const parameters = [...(sql.params as unknown[])];
    return String(sql.sql).replace(/\?\??/g, (mark) => {
      const value = parameters.shift();
      return mark === '?' && typeof value === 'string' ? `'${value.replaceAll("'", "''")}'` : String(value);
    });
  } catch {
    // As SQL that isn't understood, it is named by `explain`.
    return String(expression);
  }
}

/** @param trail The entity, and the embeddables on the way from it to this one. */
function columnsOf(entity: Entity, trail: readonly Entity[]): Candidate[] {
  const stored = [...entity.properties.values()].filter((each) => isPersisted(each) && !isComputed(each));
  return stored.flatMap((property) => {
    const { name: path, fieldName = path, kind } = property;
    if (kind === 'embedded' && !property.object && !property.array)
      return embeddedIn(entity, property, trail);
    if (kind === 'scalar' || kind === 'embedded') return [{ name: fieldName, path }];
    return holdsForeignKey(property) ? joinColumnsOf(entity, property).map((name) => ({ name, path })) : [];
  });
}

function joinColumnsOf(entity: Entity, stored: StoredProperty): readonly string[] {
  const listed = stored.joinColumns ?? stored.fieldNames ?? (stored.fieldName && [stored.fieldName]);
  if (listed) return listed;
  const [target] = targetsOf(entity, stored).map(entityOf);
  const keys = target?.primaryKeys.map((key) => target.properties.get(key)?.fieldName ?? key) ?? ['id'];
  return keys.map((key) => `${stored.name}_${key}`);
}

/** Versions and configurations differ in which prefixes a column gets, so its name counts without this one too. */
function embeddedIn(entity: Entity, stored: StoredProperty, trail: readonly Entity[]): Candidate[] {
  const { name: step, fieldName = step, prefix = true } = stored;
  const start = prefix === true ? fieldName : prefix || '';
  return targetsOf(entity, stored)
    .flatMap((type) => (trail.some((each) => each.type === type) ? [] : (entityOf(type) ?? [])))
    .flatMap((embeddable) => columnsOf(embeddable, [...trail, embeddable]))
    .flatMap(({ name, path, isUnlikely }) => [
      { name: `${start}${name}`, path: `${step}.${path}`, isUnlikely },
      { name, path: `${step}.${path}`, isUnlikely: true },
    ]);
}
