// An abstract generic class, such as `Result<User>`, is made as one of its subclasses, whose own declarations know
// nothing of those type arguments. One type is one node, so fields are compared by identity.
import { classFor, nodeBehind } from '../model/stand-in';
import type { Declaration, Field } from '../model/type-tree';
import { declarations } from '../readers/declarations';
import type { Class } from '../support/values';

/** For each applied base, what stands for each subclass; undefined for one that has other type arguments. */
const known = new WeakMap<Class, WeakMap<Class, Class | undefined>>();

/** The subclasses that suit a base's type arguments, with those put in. All of them, where none is seen to suit. */
export function appliedSubclasses(base: Class, subclasses: readonly Class[]): readonly Class[] {
  const node = nodeBehind(base);
  const applied = node?.kind === 'class' && node.applied;
  const generic = applied && declarations.reader?.declarationOf(node.type);
  if (!applied || !generic) return subclasses;
  const made = known.get(base) ?? new WeakMap<Class, Class | undefined>();
  known.set(base, made);
  const suited = subclasses.flatMap((type) => {
    if (!made.has(type)) made.set(type, withArguments(type, generic, applied));
    return made.get(type) ?? [];
  });
  return suited.length > 0 ? suited : subclasses;
}

function withArguments(type: Class, generic: Declaration, applied: Declaration): Class | undefined {
  const own = declarations.reader?.declarationOf(type);
  if (!own) return type;
  const named = ({ fields }: Declaration, name: string): Field | undefined =>
    fields.find((field) => field.name === name);
  const put = (field: Field): Field =>
    field.type === named(generic, field.name)?.type
      ? { ...field, type: (named(applied, field.name) ?? field).type }
      : field;
  const fields = own.fields.map(put);
  const isSuited = fields.every(({ name, type: held }) => {
    const wanted = named(applied, name)?.type;
    return wanted === undefined || wanted === held || wanted === named(generic, name)?.type;
  });
  if (!isSuited) return undefined;
  // An intersection adds fields of its own.
  const added = applied.fields.filter(({ name }) => !named(generic, name) && !named(own, name));
  if (added.length === 0 && fields.every((field, index) => field.type === own.fields[index].type))
    return type;
  const declaration = { ...own, fields: [...fields, ...added], parameters: own.parameters.map(put) };
  return classFor({ kind: 'class', type, applied: declaration, name: type.name });
}
