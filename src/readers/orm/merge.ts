// Adds columns, relations and keys to a model. A class may carry two ORMs' decorators, and then both have their say.
import type { ClassModel } from '../../model/class-model';
import type { PropertyModel } from '../../model/property-model';
import type { Column, Relation, UniqueKey } from '../../model/storage';

/** What an ORM falls back on for a string, a number and a date, where the decorator names no type. */
const FALLBACK_TYPE = /^(varchar|integer|timestamp|datetime)?$/;

export function addColumn({ storage }: PropertyModel, added: Column): void {
  const known = storage.column;
  if (!known) return void (storage.column = added);
  const [main, twin] = detailOf(added) > detailOf(known) ? [added, known] : [known, added];
  const role = [known.role, added.role].includes('unset') ? 'unset' : (known.role ?? added.role);
  storage.column = {
    ...main,
    // Behind a transformer, the two need not hold the same kind of value.
    twin: main.transformed || twin.transformed || main.array !== twin.array ? undefined : twin,
    nullable: role === 'unset' || (known.nullable && added.nullable),
    hasDefault: known.hasDefault || added.hasDefault,
    limits: [...known.limits, ...added.limits],
    key: known.key || added.key,
    role,
  };
}

/** The column that says more about its values gives them their form. */
function detailOf({ type, values, transformer }: Column): number {
  if (transformer || values) return transformer ? 4 : 3;
  return FALLBACK_TYPE.test(type) ? Number(type !== '') : 2;
}

export function addRelation(model: ClassModel, name: string, added: Relation): void {
  const { storage } = model.property(name);
  const known = storage.relation ?? added;
  const keys = new Map([...added.keys, ...known.keys].map((key) => [key.own, key]));
  storage.relation = {
    ...known,
    owning: known.owning || added.owning,
    required: known.required || added.required,
    eager: known.eager || added.eager,
    inverse: known.inverse ?? added.inverse,
    holdsOwner: added.holdsOwner ?? known.holdsOwner,
    keys: [...keys.values()],
  };
  for (const { own } of added.keys) model.property(own).storage.follows ??= name;
}

/** A key without paths, or with those of a known key, is passed over. So the primary key comes first. */
export function addUniqueKey({ uniqueKeys, properties }: ClassModel, key: UniqueKey): void {
  const at = uniqueKeys.findIndex(({ paths }) => paths.join() === key.paths.join());
  if (key.paths.length === 0 || (at >= 0 && (uniqueKeys[at].primary || !key.primary))) return;
  uniqueKeys[at < 0 ? uniqueKeys.length : at] = key;
  for (const path of key.paths) {
    const storage = properties.get(path)?.storage;
    if (storage?.column) storage.column = { ...storage.column, key: true };
  }
}
