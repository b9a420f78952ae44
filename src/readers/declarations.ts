// Puts listed fields into a model: those of an object in the type tree, and those that a class's source declares.
import type { ClassModel } from '../model/class-model';
import { PropertyModel } from '../model/property-model';
import type { Members } from '../model/members';
import { type Declaration, type Field, nodeOfValues, type TypeNode, unionOf } from '../model/type-tree';
import { sharedState } from '../random/ambient';
import type { Class } from '../support/values';
import type { Holder } from '../model/storage';
import { borrowProperties } from './borrowed';
import type { KnownClasses } from './reader';

/** What `class-fixture/types` provides. */
export interface DeclarationReader {
  /**
   * Undefined for a class whose insides are its own business, such as a library's decimal or id.
   * Throws a `FixtureError` where the source should be known, and can't be read.
   * @param decorated Where to look first for a class that is not exported.
   */
  declarationOf(type: Class, decorated?: KnownClasses): Declaration | undefined;
  parametersOf(type: Class, method: string): readonly Field[] | undefined;
  /** The classes that are loaded and known, decorated or not. */
  classes(): Iterable<unknown>;
  /** A number that grows when `classes` has more to give. */
  classesVersion?(): number;
  /** A number that grows when a class can be had that couldn't before. */
  version(): number;
  /** Loads the modules of the classes that a value of this type may hold. */
  load(type: Class): Promise<void>;
  /** The type that the source gives a class, or that a stand-in stands for. Undefined where there is no source. */
  nodeOf(type: Class): TypeNode | undefined;
  /** A class's constructor parameters and decorated fields, also where its insides are its own business. */
  dependenciesOf(type: Class): Pick<Declaration, 'parameters' | 'fields'> | undefined;
  /** What the source says about the behaviour of a class, an interface or a function. It loads no module. */
  behaviourOf(node: TypeNode): Behaviour | undefined;
  /** The type that the compiler infers for the running call of a method, at the place that it comes from. */
  resultAt(callee: (...args: never) => unknown, method: string): TypeNode | undefined;
  /** An interface that a declaration file exports, as seen from the tests' project. */
  exportOf(specifier: string, name: string): TypeNode | undefined;
}

export interface Behaviour {
  /** The same for all nodes of one type. */
  readonly identity: object;
  /** The same for a generic class whatever its arguments. Undefined for what is no class. */
  readonly classIdentity: string | undefined;
  /** Whether it is mostly behaviour, and not data. */
  readonly isService: boolean;
  members(): Members;
}

/** Empty until `class-fixture/types` is imported. */
export const declarations = sharedState('declarations', (): { reader: DeclarationReader | undefined } => ({
  reader: undefined,
}));

/** @param read Reads a class that some of the fields are taken from. */
export function applyDeclaration(
  model: ClassModel,
  classes: KnownClasses,
  read: (type: Class) => ClassModel,
): void {
  const { node } = model;
  if (node?.kind === 'object') {
    model.isDeclared = !node.isOpen;
    return applyFields(model, node.fields, read);
  }
  const declaration =
    (node?.kind === 'class' && node.applied) || declarations.reader?.declarationOf(model.type, classes);
  if (!declaration) return;
  model.isDeclared = true;
  model.isAbstract ||= declaration.isAbstract;
  model.parameters = applyParameters(model.parameters, declaration.parameters);
  // The decorators of a class's properties say what is valid, which a kept instance need not be.
  if (declaration.suppliers && model.properties.size === 0) model.suppliers = declaration.suppliers;
  applyFields(model, declaration.fields, read);
}

export function applyParameters(known: readonly PropertyModel[], fields: readonly Field[]): PropertyModel[] {
  return Array.from({ length: Math.max(known.length, fields.length) }, (_, index) => {
    const parameter = known[index] ?? undecorated(String(index));
    parameter.declaredName = fields[index]?.name;
    if (index < fields.length) describe(parameter, fields[index]);
    return parameter;
  });
}

function applyFields(model: ClassModel, fields: readonly Field[], read: (type: Class) => ClassModel): void {
  const { properties } = model;
  const borrowed = borrowProperties(model, fields, read);
  for (const field of fields) {
    if (field.isPrivate && !properties.has(field.name)) continue;
    const property = properties.get(field.name) ?? borrowed.get(field.name) ?? undecorated(field.name);
    properties.set(field.name, property);
    describe(property, field);
    if (field.key !== undefined) property.storage.holder = holderAt(field.key);
  }
}

function holderAt(key: PropertyKey): Holder {
  return {
    isHidden: true,
    read: (object): unknown => Object.getOwnPropertyDescriptor(object, key)?.value,
    write: (object, value) =>
      Object.defineProperty(object, key, { value, enumerable: true, writable: true, configurable: true }),
  };
}

function undecorated(name: string): PropertyModel {
  const property = new PropertyModel(name);
  property.isDecorated = false;
  return property;
}

function describe(property: PropertyModel, { type, isOptional, schema, label, unresolved }: Field): void {
  property.descriptions.push({
    source: 'declaration',
    label: label ?? 'declared type',
    unresolved,
    type: isOptional ? unionOf([type, nodeOfValues([undefined])]) : type,
  });
  if (!schema) return;
  property.schema = { ...property.schema, ...schema };
  property.defaultValue ??= schema.default;
}
