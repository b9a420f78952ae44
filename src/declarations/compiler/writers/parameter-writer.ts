// Describes the parameters of a constructor or of a test method.
import type { FieldEntry, TypeId } from '../../entries';
import {
  aliasArgumentsOf,
  aliasOf,
  declarationsOf,
  membersOf,
  type Program,
  type Signature,
  type Type,
} from '../api';
import type { FieldWriter } from './field-writer';
import { schemaOf } from './jsdoc';
import type { TypeTable, Writers } from './type-table';

/** What the types in a generic class come to under its type arguments. */
export type Applied = ReadonlyMap<Type, Type>;

/** How far into a parameter's type the type arguments are put. */
const MOST_DEPTH = 4;

export class ParameterWriter {
  constructor(
    private readonly program: Program,
    private readonly types: Writers & { readonly table: TypeTable; readonly fields: FieldWriter },
  ) {}

  ofSignature(signature: Signature | undefined, applied?: Applied): FieldEntry[] {
    const { checker, TypeFlags } = this.program;
    return (signature?.getParameters() ?? []).flatMap((parameter): FieldEntry[] => {
      const node = declarationsOf(parameter).at(0);
      const { name } = parameter;
      const type = checker.getTypeOfSymbol(parameter);
      if (node?.dotDotDotToken) return this.requiredOfRest(name, type, applied);
      const isOptional = Boolean(node?.questionToken ?? node?.initializer);
      // The number that a subclass of `Array` or `Uint8Array` takes is a length, and would be that many holes.
      const isLength = node && type.flags & TypeFlags.Number && this.program.isBuiltIn(node.getSourceFile());
      return [
        {
          name,
          type: this.appliedId(type, applied) ?? this.types.fields.idOf(type, node?.type, isOptional),
          isOptional: isOptional || undefined,
          schema: isLength ? { minimum: 0, maximum: 0 } : node && schemaOf(checker, parameter),
        },
      ];
    });
  }

  /** `...values: [number, ...number[]]` needs one argument. */
  private requiredOfRest(name: string, type: Type, applied: Applied | undefined): FieldEntry[] {
    const entry = this.program.checker.isTupleType(type) && this.types.entryOf(applied?.get(type) ?? type);
    if (typeof entry !== 'object' || entry.kind !== 'tuple') return [];
    const { members, required, rest = Infinity } = entry;
    const needed = members.filter((_, index) => index !== rest).slice(0, required);
    return needed.map((id, index) => ({ name: `${name}${index}`, type: id }));
  }

  /** The compiler's API can't apply a signature, so this rebuilds a type. Undefined where it stays as it is. */
  private appliedId(type: Type, applied: Applied | undefined, depth = 0): TypeId | undefined {
    if (!applied || depth > MOST_DEPTH) return undefined;
    const { checker, TypeFlags } = this.program;
    const { table, fields } = this.types;
    const known = applied.get(type);
    if (known) return known === type ? undefined : fields.idOf(known);
    const idsOf = (parts: readonly Type[]): (TypeId | undefined)[] | undefined => {
      const ids = parts.map((part) => this.appliedId(part, applied, depth + 1));
      return ids.some((id) => id !== undefined) ? ids : undefined;
    };

    if (type.flags & TypeFlags.Union) {
      const parts = membersOf(type);
      const members = idsOf(parts)?.map((id, index) => id ?? table.idOf(parts[index]));
      return members && table.add({ kind: 'union', members });
    }
    if (!this.mayBeGeneric(type)) return undefined;
    const entry = this.types.entryOf(type);
    if (typeof entry === 'string') return undefined;
    if (entry.kind === 'object') {
      const ids = idsOf(fields.publicProperties(type).map((each) => checker.getTypeOfSymbol(each)));
      const own = ids && entry.fields.map((field, index) => ({ ...field, type: ids[index] ?? field.type }));
      return own && table.add({ ...entry, fields: own });
    }
    const ids = idsOf(this.partsOf(type, entry.kind));
    if (!ids) return undefined;
    if (entry.kind === 'tuple')
      return table.add({ ...entry, members: entry.members.map((member, index) => ids[index] ?? member) });
    const key = 'key' in entry ? { key: ids[0] ?? entry.key } : {};
    return 'element' in entry
      ? table.add({ ...entry, ...key, element: ids.at(-1) ?? entry.element })
      : undefined;
  }

  /** An instance of a class is left out: it can't be rebuilt, and describing it here might never end. */
  private mayBeGeneric(type: Type): boolean {
    const { TypeFlags, ObjectFlags, SyntaxKind } = this.program;
    if (!(type.flags & TypeFlags.Object)) return false;
    if (declarationsOf(type.getSymbol()).some(({ kind }) => kind === SyntaxKind.ClassDeclaration))
      return false;
    if (aliasOf(type)) return aliasArgumentsOf(type).length > 0;
    return this.types.argumentsOf(type).length > 0 || !((type.objectFlags ?? 0) & ObjectFlags.Interface);
  }

  /** The types of a container's keys and elements, or of a function's result. */
  private partsOf(type: Type, kind: string): readonly Type[] {
    const { checker, SignatureKind } = this.program;
    if (kind === 'function')
      return checker.getSignaturesOfType(type, SignatureKind.Call).map((each) => each.getReturnType());
    if (kind !== 'record') return this.types.argumentsOf(type);
    const [{ keyType, valueType, type: element = valueType }] = checker.getIndexInfosOfType(type);
    return element ? [keyType, element] : [];
  }
}
