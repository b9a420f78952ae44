// Finds the model that makes a class's documents: the user's own, or else one that is compiled apart from theirs.
import { type Bag, type Class, isPlainObject } from '../../support/values';
import { subtypesOf, wholeSchemaOf } from './discriminators';
import type { Model, Mongoose, Schema } from './library';
import { classBehind, plainPathsOf } from './nest';
import { type Item, type Path, unwrapped } from './path';
import { isDynamic } from './references';
import { listedIn } from './rules';
import { schemaOf } from './schemas';
import { typegooseProperties } from './storage';

export function modelFor(mongoose: Mongoose, type: Class): Model {
  return (schemaOf(type) && usersModel(mongoose, type)) ?? spareModel(mongoose, type);
}

/** It has the user's plugins, hooks and connection. A suite may open many connections, and close the earlier ones. */
function usersModel({ connections }: Mongoose, type: Class): Model | undefined {
  const open = connections.filter(({ readyState }) => readyState === 1);
  for (const { models } of [...connections, ...open].reverse()) {
    const found = Object.values(models).find((model) => model && isModelOf(model, type));
    if (found) return found;
  }
  return undefined;
}

const verdicts = new WeakMap<Class, WeakMap<Model, boolean>>();

function isModelOf(model: Model, type: Class): boolean {
  const known = verdicts.get(type) ?? new WeakMap<Model, boolean>();
  if (!known.has(model)) verdicts.set(type, known.set(model, isBuiltFrom(model, type)));
  return known.get(model) === true;
}

function isBuiltFrom({ schema, modelName }: Model, type: Class): boolean {
  const paths = [...(schemaOf(type)?.paths.keys() ?? [])];
  if (!paths.every((name) => name in schema.tree)) return false;
  if (!typegooseProperties(type)) return isPlainObject(schema.obj) && classBehind(schema.obj) === type;
  const { options } = (Reflect.getMetadata('typegoose:options', type) ?? {}) as { options?: Bag };
  return modelName === (typeof options?.customName === 'string' ? options.customName : type.name);
}

const spareModels = new WeakMap<Class, Model>();

/** It belongs to an instance of Mongoose of its own, so it takes no name from the user and never connects. */
export function spareModel(mongoose: Mongoose, type: Class): Model {
  let model = spareModels.get(type);
  if (!model) {
    const apart = new mongoose.Mongoose();
    const schema = new SchemaWriter(apart).of(type);
    for (const option of ['autoCreate', 'autoIndex', 'bufferCommands']) schema.set(option, false);
    if (typegooseProperties(type)) schema.method('typegooseName', () => type.name);
    spareModels.set(type, (model = apart.model(type.name, schema)));
  }
  return model;
}

/** The options that say what a path holds, in the words of either library, and not what its rules are. */
const STRUCTURE = /^(type|of|dim|discriminators|(inner|outer)Options)$/;
/** Those that only make sense on a single value. */
const OF_ITEM = /^(enum|ref|refPath)$/;

/** Writes the paths that were read from decorators back into Mongoose's own definitions. */
class SchemaWriter {
  private readonly schemas = new Map<Class, Schema>();

  constructor(private readonly mongoose: Mongoose) {}

  of(type: Class): Schema {
    const known = this.schemas.get(type);
    if (known) return known;
    const { paths, options } = wholeSchemaOf(type);
    const schema = new this.mongoose.Schema({}, { ...options, typeKey: 'type' });
    // A class may hold itself.
    this.schemas.set(type, schema);
    this.add(schema, paths);
    return schema;
  }

  private add(schema: Schema, paths: Iterable<[string, Path]>): void {
    for (const [name, path] of paths) {
      if (path.isVirtual) continue;
      schema.add({ [name]: this.definitionOf(path) });
      this.addDiscriminators(schema, name, path);
    }
  }

  private addDiscriminators(schema: Schema, name: string, { item, containers, discriminators }: Path): void {
    const subtypes = item.kind === 'class' ? subtypesOf(item.type, discriminators) : undefined;
    for (const { name: value, type } of subtypes?.choices ?? []) {
      const child = new this.mongoose.Schema({});
      const paths = [...wholeSchemaOf(type).paths].filter(([each]) => each !== subtypes?.property);
      this.add(child, paths);
      schema.path(containers[0] === 'map' ? `${name}.$*` : name).discriminator?.(type.name, child, value);
    }
  }

  private definitionOf({ containers, item, options, itemOptions, isUncast }: Path): Bag {
    const inner = {
      ...without(itemOptions, STRUCTURE),
      ...(itemOptions.enum !== undefined && { enum: listedIn(itemOptions) }),
      ...(itemOptions.ref !== undefined && { ref: refOf(itemOptions.ref) }),
      type: isUncast ? 'Mixed' : this.typeOf(item),
    };
    if (containers.length === 0) return inner;
    const whole = containers.reduceRight<Bag>(
      (of, kind) => (kind === 'array' ? { type: [of] } : { type: Map, of }),
      inner,
    );
    return { ...without(without(options, STRUCTURE), OF_ITEM), ...whole };
  }

  private typeOf(item: Item): unknown {
    if (item.kind === 'class') return schemaOf(item.type) ? this.of(item.type) : 'Mixed';
    if (item.kind === 'scalar') return item.given ?? item.name;
    const schema = new this.mongoose.Schema({}, { _id: false });
    this.add(schema, plainPathsOf(item.definition));
    return schema;
  }
}

function without(options: Bag, names: RegExp): Bag {
  return Object.fromEntries(
    Object.entries(options).filter(([name, value]) => value !== undefined && !names.test(name)),
  );
}

/** Both libraries take a function that returns a class. One that looks at the document is Mongoose's own form. */
function refOf(ref: unknown): unknown {
  if (isDynamic(ref)) return ref;
  const given = unwrapped(ref);
  return typeof given === 'function' ? ((given as Partial<Model>).modelName ?? given.name) : given;
}
