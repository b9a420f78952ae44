// Discriminators: classes that share a collection or a path, and are told apart by the value of one key.
import { FixtureError } from '../../errors';
import { Gen } from '../../gen/gen';
import type { ClassModel } from '../../model/class-model';
import type { Subtypes } from '../../model/property-model';
import { nodeOfValues } from '../../model/type-tree';
import { type Class, lineageOf } from '../../support/values';
import { nameOf } from '../../support/words';
import { heldType } from '../held-type';
import { registeredValueOf } from './library';
import { type ClassSchema, type Discriminator, LIBRARY } from './path';
import { lettersOf, listedIn } from './rules';
import { joined, NO_SCHEMA, ownSchemaOf, schemaOf } from './schemas';
import { nestStorage } from './storage';

/** The class that names the key. */
interface Base {
  readonly type: Class;
  readonly schema: ClassSchema;
  readonly key: string;
  /** The key's `enum`. */
  readonly listed: readonly unknown[] | undefined;
}

export interface Hierarchy {
  /** All that a document of the class is validated by. */
  readonly schema: ClassSchema;
  /** The class whose collection it is in. */
  readonly root: Class;
  /** Gives the key its value. */
  readonly describeKey?: (model: ClassModel) => void;
}

export function hierarchyOf(type: Class, schema: ClassSchema): Hierarchy {
  const base = baseOf(type);
  if (!base) return { schema, root: type };
  if (base.type !== type)
    return {
      schema: joined([base.schema, schema]),
      root: base.type,
      describeKey: (model) => describeOwnKey(model, base),
    };

  // Mongoose validates a document by the class that its key names, so the base avoids those values if it can.
  const children = childrenOf(base);
  const free = base.listed?.filter((value) => !children.some((child) => child.value === value));
  if (!free || children.length === 0) return { schema, root: type };
  const [child] = children;
  return {
    schema: free.length > 0 ? schema : joined([schemaOf(child.type) ?? schema, schema]),
    root: type,
    describeKey: (model) => setKey(model, base.key, free.length > 0 ? free : [child.value]),
  };
}

/** With the paths of its discriminator's base. */
export function wholeSchemaOf(type: Class): ClassSchema {
  const schema = schemaOf(type);
  return schema ? hierarchyOf(type, schema).schema : NO_SCHEMA;
}

/** The classes that may stand in a path of this class. */
export function subtypesOf(type: Class, listed: readonly Discriminator[] | undefined): Subtypes | undefined {
  const base = baseOf(type);
  const given = listed ?? schemaOf(type)?.discriminators;
  const children = given ?? (base?.type === type ? childrenOf(base) : []);
  const choices = children.map(({ type: child, value }) => ({ name: value ?? child.name, type: child }));
  return choices.length > 0 ? { property: base?.key ?? '__t', keepsProperty: true, choices } : undefined;
}

function asBase(type: Class): Base | undefined {
  const key = ownSchemaOf(type)?.options.discriminatorKey;
  const schema = typeof key === 'string' ? schemaOf(type) : undefined;
  return (
    schema && {
      type,
      schema,
      key: key as string,
      listed: listedIn(schema.paths.get(key as string)?.options ?? {}),
    }
  );
}

/** In Nest, a discriminator need not extend its base. Then the key's `enum` lists its name. */
function baseOf(type: Class): Base | undefined {
  const inherited = lineageOf(type).map(asBase).findLast(Boolean);
  return (
    inherited ??
    nestStorage()
      ?.schemas.filter(({ options }) => options?.discriminatorKey)
      .map(({ target }) => asBase(target))
      .find((base) => base?.listed?.includes(type.name))
  );
}

/** Those whose values are known, by name, so that the order of imports doesn't matter. */
function childrenOf(base: Base): Discriminator[] {
  const types =
    base.schema.discriminators?.map(({ type }) => type) ??
    (nestStorage()?.schemas ?? [])
      .map(({ target }) => target)
      .filter(
        (type) =>
          type.prototype instanceof base.type || (type !== base.type && base.listed?.includes(type.name)),
      );
  return types
    .map((type) => ({ type, value: certainValueOf(type, base) ?? likelyValueOf(type, base) }))
    .filter(({ value }) => value !== undefined)
    .sort((a, b) => (a.type.name < b.type.name ? -1 : 1));
}

function certainValueOf(type: Class, { schema, key }: Base): unknown {
  const listed = schema.discriminators?.find((each) => each.type === type);
  const preset = ownSchemaOf(type)?.paths.get(key)?.options.default;
  const written = listed ? (listed.value ?? type.name) : typeof preset === 'function' ? undefined : preset;
  return written ?? registeredValueOf(type.name);
}

/** Mongoose's default is the class's name. An `enum` may spell that as `circle` for `CircleShape`. */
function likelyValueOf({ name }: Class, { listed }: Base): unknown {
  if (!listed) return name;
  const alike = listed.filter((value) => lettersOf(name).startsWith(lettersOf(value)));
  return alike.sort((a, b) => lettersOf(b).length - lettersOf(a).length).at(0);
}

function describeOwnKey(model: ClassModel, base: Base): void {
  const { key } = base;
  const { classes, literals } = heldType(model, key);
  const certain = certainValueOf(model.type, base) ?? (literals.length === 1 ? literals[0] : undefined);
  // The class's own model fills in a key that the class doesn't have.
  if (certain === undefined && !model.properties.has(key) && classes.length === 0) return;
  const value = certain ?? likelyValueOf(model.type, base);
  if (value !== undefined) return setKey(model, key, [value]);
  // As a source, the error gives way to an override, and to the value that a path lists for its subtypes.
  model.property(key).isRequired = true;
  model.property(key).fill ??= new Gen(() => {
    throw new FixtureError(
      'NO_METADATA',
      `nothing tells which value of this discriminator key means ${nameOf(model.type)}.`,
      {
        fix: `Compile its model before the first call, or give the value:\n  fixture.customize(${nameOf(model.type)}, (b) => b.with('${key}', ...))`,
      },
    );
  });
}

function setKey(model: ClassModel, key: string, values: readonly unknown[]): void {
  const property = model.property(key);
  property.isRequired = true;
  property.descriptions.unshift({
    source: 'mapping',
    label: `${LIBRARY} discriminator`,
    type: nodeOfValues(values),
  });
}
