// The last step for an object of a Mongoose class: it becomes a document, or is made fit for `new Model(object)`.
import { FixtureError } from '../../errors';
import type { ClassModel, Finish } from '../../model/class-model';
import type { Class } from '../../support/values';
import { nameOf } from '../../support/words';
import { heldType } from '../held-type';
import { aliasesOf } from './aliases';
import { becomeDocument, copyOfDocument, documentFrom, hasSchema, mapItems } from './documents';
import { type Document, documentClassOf, loadedMongoose, type Mongoose } from './library';
import type { ClassSchema } from './path';

/** @param implied The paths that Mongoose adds to the schema. */
export function finishOf(
  model: ClassModel,
  schema: ClassSchema,
  implied: readonly string[],
): Finish | undefined {
  const Document = documentClassOf(model.type, model.node);
  if (Document) return (object, context) => becomeDocument(mongooseFor(model, Document), object, context);
  const steps = [...declaredForms(model, schema), ...hiding(schema, implied)];
  return steps.length > 0 ? (object, context) => steps.forEach((step) => step(object, context)) : undefined;
}

/** For the class of real documents, which is a model. */
export function copierOf(model: ClassModel): ClassModel['copy'] {
  return (original) => copyOfDocument(mongooseFor(model, documentClassOf(model.type)), original as Document);
}

/** The paths of a plain instance whose declared types only Mongoose can make. */
function declaredForms(model: ClassModel, { paths }: ClassSchema): Finish[] {
  return [...paths].flatMap(([name, path]): Finish[] => {
    const { nodes, isDeclared } = heldType(model, name);
    if (!isDeclared || path.isVirtual) return [];
    if (path.containers.length > 0 && nodes.some(({ type }) => isMongooseCollection(type)))
      return [
        (object, { replacements }) => {
          if (object[name] == null || '$parent' in Object(object[name])) return;
          // Such a collection belongs to a document, so one is made to hold it.
          const holder = Object.create(model.prototype, { [name]: { value: object[name] } }) as typeof object;
          holder._id = object._id;
          object[name] = documentFrom(mongooseFor(model), holder, replacements)._doc[name];
        },
      ];
    // A discriminator's class is made in the place of the declared type, and so is no document by itself.
    const Document = nodes.map((node) => documentClassOf(node.type, node)).find(Boolean);
    if (!Document || !model.properties.get(name)?.subtypes) return [];
    return [
      (object, { replacements }) => {
        if (object[name] == null) return;
        object[name] = mapItems(object[name], (each) =>
          hasSchema(each) ? documentFrom(mongooseFor(model, Document), each, replacements) : each,
        );
      },
    ];
  });
}

function isMongooseCollection(type: Class): boolean {
  const { Array, DocumentArray, Map } = loadedMongoose()?.Types ?? {};
  return [Array, DocumentArray, Map].includes(type);
}

/** Mongoose goes through an object's enumerable keys. An alias would overwrite its path, and `strict` refuses the rest. */
function hiding(schema: ClassSchema, implied: readonly string[]): Finish[] {
  const aliases = aliasesOf(schema);
  const isStrict = (schema.options.strict ?? loadedMongoose()?.get('strict')) === 'throw';
  if (aliases.size === 0 && !isStrict) return [];
  const taken = new Set([...schema.paths.keys(), ...implied, schema.options.discriminatorKey ?? '__t']);
  return [
    (object, { isSetByUser }) => {
      for (const name of Object.keys(object))
        if (!taken.has(name) && (isStrict || aliases.has(name)) && !isSetByUser(name))
          Reflect.defineProperty(object, name, { enumerable: false });
    },
  ];
}

function mongooseFor({ type }: ClassModel, Document?: Class): Mongoose {
  const mongoose = loadedMongoose(Document);
  if (mongoose) return mongoose;
  const name = nameOf(type);
  throw new FixtureError(
    'NO_METADATA',
    `${name} is to be a document, but Mongoose is not among the loaded modules, as in a bundle.`,
    {
      fix: `Keep mongoose out of the bundle, or give the class a source:\n  fixture.register(${name}, gen.from(() => new ${name}Model(...)))`,
    },
  );
}
