import type { Engine } from '../engine/engine';
import { type Edit, editAt, RANK } from '../overrides/edits';
import { isUserClass } from '../plan/solve-item';
import type { Class } from '../support/values';

/** The edits that give a value to each column which a database would fill, though its property is optional. */
export function generatedColumnsOf(run: Engine, type: Class): Edit[] {
  const properties = isUserClass(type) ? [...run.plan(type).model.properties.values()] : [];
  return properties.flatMap(({ name, storage: { column } }) => {
    const isGenerated =
      column && column.role !== 'unset' && (column.hasDefault || (column.key && !column.nullable));
    return isGenerated ? editAt([name], { kind: 'visit' }, RANK.implied) : [];
  });
}
