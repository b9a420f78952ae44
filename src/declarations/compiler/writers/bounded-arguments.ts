// Carries the JSDoc bounds of an alias into a generic, as in `Page<Stars>`. To the checker that is `Page<number>`, so
// the fields that hold the argument are written again from their source.
import type { FieldEntry, TypeEntry, TypeId } from '../../entries';
import { declarationsOf, type Program, type Syntax, type Type } from '../api';
import { eachDescendant, symbolAt } from '../syntax';
import type { TypeTable } from './type-table';

/** The id of the argument for each declaration of a type parameter. */
type Arguments = ReadonlyMap<Syntax, TypeId>;

export class BoundedArguments {
  private readonly open = new Set<Type>();

  /** @param idAt Gives the id of a type as it is written, where that differs from the checker's. */
  constructor(
    private readonly program: Program,
    private readonly table: TypeTable,
    private readonly idAt: (written: Syntax) => TypeId | undefined,
    private readonly checkersEntry: (type: Type) => TypeEntry | TypeId,
  ) {}

  /** Undefined where no argument has bounds. */
  entryAt({ typeName, typeArguments = [] }: Syntax, type: () => Type): TypeEntry | undefined {
    const ids = typeArguments.map((each) => this.idAt(each));
    if (!ids.some((id) => this.hasBounds(id)) || this.open.has(type())) return undefined;
    const given: Arguments = new Map(
      declarationsOf(symbolAt(this.program, typeName)).flatMap(({ typeParameters = [] }) =>
        typeArguments.map((each, index) => [typeParameters[index], ids[index] ?? this.idOf(each)] as const),
      ),
    );
    this.open.add(type());
    const entry = this.checkersEntry(type());
    this.open.delete(type());
    if (typeof entry === 'string' || (entry.kind !== 'object' && entry.kind !== 'applied')) return undefined;
    const properties = this.program.checker.getPropertiesOfType(type());
    const fields = entry.fields.map((field): FieldEntry => {
      const written = declarationsOf(properties.find(({ name }) => name === field.name)).at(0)?.type;
      const id = written && this.idUnder(written, given);
      return id && this.hasBounds(id) ? { ...field, type: id } : field;
    });
    return { ...entry, fields };
  }

  private hasBounds(id: TypeId | undefined): boolean {
    const entry = id === undefined ? undefined : (this.table.entries[id] as TypeEntry | undefined);
    if (!entry || entry.name === undefined) {
      const parts = entry?.kind === 'union' ? entry.members : entry?.kind === 'array' ? [entry.element] : [];
      return parts.some((part) => this.hasBounds(part));
    }
    return entry.kind === 'global' && entry.schema !== undefined;
  }

  /** Undefined for a type that uses a parameter in any other way than alone, in an array or in a union. */
  private idUnder(node: Syntax, given: Arguments): TypeId | undefined {
    const { ArrayType, UnionType, ParenthesizedType, ReadonlyKeyword } = this.program.SyntaxKind;
    const parameter = this.parameterAt(node);
    if (parameter) return given.get(parameter);
    if (node.type && (node.kind === ParenthesizedType || node.operator === ReadonlyKeyword))
      return this.idUnder(node.type, given);
    const isArray = node.kind === ArrayType || /^(Readonly)?Array$/.test(node.typeName?.text ?? '');
    if (isArray || node.kind === UnionType) {
      const parts = node.types ?? node.typeArguments ?? [node.elementType as Syntax];
      const members = parts.flatMap((part) => this.idUnder(part, given) ?? []);
      if (members.length < parts.length) return undefined;
      return this.table.add(isArray ? { kind: 'array', element: members[0] } : { kind: 'union', members });
    }
    const inner: Syntax[] = [];
    eachDescendant(node, (each) => inner.push(each));
    return inner.some((each) => this.parameterAt(each)) ? undefined : this.idOf(node);
  }

  private parameterAt({ typeName }: Syntax): Syntax | undefined {
    const symbol = symbolAt(this.program, typeName);
    return symbol && symbol.flags & this.program.SymbolFlags.TypeParameter
      ? declarationsOf(symbol).at(0)
      : undefined;
  }

  private idOf(node: Syntax): TypeId {
    return this.idAt(node) ?? this.table.idOf(this.program.checker.getTypeFromTypeNode(node));
  }
}
