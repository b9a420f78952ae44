// The rules that make a flush fail on every SQL database, as checks, so that `invalidCases` can break them.
import type { Check } from '../../model/check';
import type { ClassModel } from '../../model/class-model';
import type { PropertyModel } from '../../model/property-model';
import { nodesOf } from '../../model/sql';
import { limitsOn } from '../../model/sql-limits';
import type { Limit, TableCheck } from '../../model/storage';
import { initialValuesOf } from '../initial-values';
import { emittedFor, type Entity, isPersisted, needsValue } from './entity';
import { discriminatorOf } from './inheritance';
import { holdsForeignKey } from './relations';
import type { StoredProperty } from './storage';

export function readRules(model: ClassModel, entity: Entity, tableChecks: readonly TableCheck[]): void {
  // An embeddable may be stored as JSON, where nothing is enforced.
  if (entity.isEmbeddable) return;
  const initial = initialValuesOf(entity.type);
  const discriminator = discriminatorOf(entity)?.property;
  // Breaking one alternative of an OR need not break the whole.
  const conditions = tableChecks
    .map(({ condition }) => condition)
    .filter((sql) => !nodesOf(sql).some((node) => node.kind === 'call' && /^(or|and)$/.test(node.name)));
  for (const stored of entity.properties.values()) {
    if (!isPersisted(stored) || stored.name === discriminator) continue;
    const property = model.property(stored.name);
    const { checks } = property.validation;
    // MikroORM takes an initialiser for the column's default.
    if (initial[stored.name] === undefined && isRequired(property, stored))
      checks.push(rule('required', 'isDefined', [], (value) => value != null));
    const { column } = property.storage;
    if (!column || column.transformed || stored.ref) continue;
    // A numeric enum is a plain integer column.
    const { values, array } = column;
    if (values && stored.columnType === undefined && (array || values.every((it) => typeof it === 'string')))
      checks.push({
        ...rule(
          'enum',
          'isIn',
          [values],
          orNull((value) => values.includes(value)),
        ),
        each: array,
      });
    const emitted = emittedFor(entity, stored.name);
    for (const limit of conditions.flatMap((sql) => limitsOn(stored.name, sql))) {
      if (emitted === ('of' in limit && limit.of === 'length' ? String : Number)) checks.push(ruleOf(limit));
    }
  }
}

/** Where a validator refuses a missing value already, the case is that validator's. */
function isRequired({ storage, validation }: PropertyModel, stored: StoredProperty): boolean {
  const isStored =
    stored.kind === 'scalar' ? !storage.column?.role && stored.name !== '_id' : holdsForeignKey(stored);
  const isValidated = validation.checks.some(
    (it) => it.origin === 'library' && it.test(undefined, {}) === false,
  );
  return isStored && needsValue(stored) && !storage.follows && !isValidated;
}

function ruleOf(limit: Limit): Check {
  if ('values' in limit) {
    const isOnly = limit.kind === 'only';
    const test = (value: unknown): boolean => limit.values.includes(value) === isOnly;
    return rule('check', isOnly ? 'isIn' : 'isNotIn', [limit.values], orNull(test));
  }
  const { kind, of, bound, open } = limit;
  const sign = kind === 'min' ? 1 : -1;
  const test = (value: unknown): boolean => {
    const margin = sign * ((of === 'length' ? Array.from(String(value)).length : Number(value)) - bound);
    return open ? margin > 0 : margin >= 0;
  };
  // The column keeps a number off an open bound.
  if (of === 'value') return rule('check', kind, [bound], orNull(test));
  return rule('check', `${kind}Length`, [bound + sign * Number(open)], orNull(test));
}

/** A database lets `null` pass any check. */
function orNull(test: (value: unknown) => boolean): (value: unknown) => boolean {
  return (value) => value == null || test(value);
}

function rule(name: string, solvedAs: string, args: readonly unknown[], test: Check['test']): Check {
  return {
    name,
    solvedAs,
    library: 'MikroORM',
    args,
    each: false,
    origin: 'library',
    test,
    message: () => '',
  };
}
