// Finds at run time the static members and the exports that give instances of a class.
import type { ClassEntry, FieldEntry, SupplierEntry, TypeId } from '../../declarations/entries';
import type { ClassNode, Declaration, Field, Suppliers } from '../../model/type-tree';
import { type Class, isObject } from '../../support/values';
import { show } from '../../support/words';

interface Sources {
  /** Of the module that declares the class. */
  exportOf(name: string): unknown;
  fieldsOf(entries: readonly FieldEntry[]): Field[];
}

export function suppliersOf(
  type: Class,
  declared: ClassEntry,
  declaration: Declaration,
  sources: Sources,
): Suppliers | undefined {
  const { suppliers } = declared;
  if (!suppliers) return undefined;
  const valueOf = ({ name, isExport }: SupplierEntry): unknown =>
    isExport ? sources.exportOf(name) : Reflect.get(type, name);
  const factoryOf = (supplier: SupplierEntry): ClassNode => ({
    kind: 'class',
    type,
    name: supplier.isExport ? supplier.name : `${declared.name}.${supplier.name}`,
    applied: { ...declaration, parameters: sources.fieldsOf(supplier.parameters ?? []) },
    factory(...args) {
      const made: unknown = Reflect.apply(valueOf(supplier) as () => unknown, type, args);
      if (isObject(made)) return made;
      throw new Error(`it returned ${show(made)}`);
    },
  });
  return {
    instances: () =>
      suppliers
        .filter(({ parameters }) => !parameters)
        .map(valueOf)
        .filter(isObject),
    factories: suppliers.filter(({ parameters }) => parameters).map(factoryOf),
  };
}

const hidden = new Map<TypeId, Class>();

/** Stands for a class that only its library can name. Any object is taken for an instance. */
export function hiddenClass(id: TypeId, { name }: ClassEntry): Class {
  const type =
    hidden.get(id) ??
    Object.defineProperties(class {}, { name: { value: name }, [Symbol.hasInstance]: { value: isObject } });
  hidden.set(id, type);
  return type;
}
