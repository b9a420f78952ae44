// The checker forgets an alias such as `type Email = string`, which may have JSDoc bounds or a registered source.
// This finds such aliases again in a type as it is written: alone, in a union, or in the language's containers.
import type { TypeEntry, TypeId } from '../../entries';
import { declarationsOf, type Program, type Syntax, type Type } from '../api';
import { BoundedArguments } from './bounded-arguments';
import { schemaOf } from './jsdoc';
import { scalarEntry } from './scalars';
import { fileOf, symbolAt } from '../syntax';
import type { TypeTable } from './type-table';

const CONTAINER = /^((Readonly)?(Array|Set|Map)|Record|Promise)$/;

export class AliasWriter {
  private readonly generics: BoundedArguments;

  /**
   * @param checkersEntry Describes a container as the checker has it.
   * @param namedEntry The same for a generic of the user's, with its name.
   */
  constructor(
    private readonly program: Program,
    private readonly table: TypeTable,
    private readonly checkersEntry: (type: Type) => TypeEntry | TypeId,
    namedEntry: (type: Type) => TypeEntry | TypeId,
  ) {
    this.generics = new BoundedArguments(
      program,
      table,
      (written) => (this.mayName(written) ? this.idAt(written) : undefined),
      namedEntry,
    );
  }

  /** Undefined where the source has no such alias, or says something else, as that of a generic's member does. */
  idOf(type: Type, written: Syntax | undefined): TypeId | undefined {
    return written && this.mayName(written) && this.typeOf(written) === type ? this.idAt(written) : undefined;
  }

  /** The same for what an alias of a union or of a container stands for. */
  entryOf(type: Type, written: Syntax | undefined): TypeEntry | undefined {
    return written && this.mayName(written) && this.typeOf(written) === type
      ? this.entryAt(written)
      : undefined;
  }

  private typeOf(written: Syntax): Type {
    return this.program.checker.getTypeFromTypeNode(written);
  }

  /** Spares the checker a question for most types. */
  private mayName(written: Syntax): boolean {
    const node = this.unwrapped(written);
    return node.typeName !== undefined || this.partsOf(node).some((part) => this.mayName(part));
  }

  private idAt(written: Syntax): TypeId | undefined {
    const { checker, SymbolFlags } = this.program;
    const node = this.unwrapped(written);
    if (!node.typeName || node.typeArguments) {
      const entry = this.entryAt(node);
      return entry && this.table.add(entry);
    }
    const type = this.typeOf(node);
    const entry = scalarEntry(this.program, type);
    const symbol = entry?.kind === 'global' ? symbolAt(this.program, node.typeName) : undefined;
    if (!entry || !symbol || !(symbol.flags & SymbolFlags.TypeAlias)) return undefined;
    return this.table.add(
      { ...entry, name: symbol.name, schema: schemaOf(checker, symbol) },
      fileOf(declarationsOf(symbol)[0]),
    );
  }

  private entryAt(written: Syntax): TypeEntry | undefined {
    const node = this.unwrapped(written);
    const parts = this.partsOf(node);
    if (parts.length === 0 && node.typeArguments) return this.generics.entryAt(node, () => this.typeOf(node));
    const ids = parts.map((part) => this.idAt(part));
    if (ids.every((id) => id === undefined)) return undefined;
    if (node.kind === this.program.SyntaxKind.UnionType)
      return {
        kind: 'union',
        members: parts.map((part, at) => ids[at] ?? this.table.idOf(this.typeOf(part))),
      };
    const entry = this.checkersEntry(this.typeOf(node));
    if (typeof entry === 'string') return undefined;
    if (entry.kind === 'tuple' && entry.members.length === ids.length)
      return { ...entry, members: entry.members.map((member, at) => ids[at] ?? member) };
    // A record whose keys are listed.
    if (entry.kind === 'object')
      return { ...entry, fields: entry.fields.map((field) => ({ ...field, type: ids[1] ?? field.type })) };
    if ('key' in entry) return { ...entry, key: ids[0] ?? entry.key, element: ids[1] ?? entry.element };
    return 'element' in entry ? { ...entry, element: ids[0] ?? entry.element } : undefined;
  }

  private partsOf(node: Syntax): readonly Syntax[] {
    const { ArrayType, TupleType, UnionType } = this.program.SyntaxKind;
    if (node.kind === ArrayType) return [node.elementType as Syntax];
    if (node.kind === TupleType) return node.elements ?? [];
    if (node.kind === UnionType) return node.types ?? [];
    return CONTAINER.test(node.typeName?.text ?? '') ? (node.typeArguments ?? []) : [];
  }

  /** Without brackets, `readonly`, and the name, question mark or dots of a tuple's element. */
  private unwrapped(node: Syntax): Syntax {
    const kinds = this.program.SyntaxKind;
    if (!node.type) return node;
    if (node.kind === kinds.RestType || node.dotDotDotToken)
      return node.type.elementType ? this.unwrapped(node.type.elementType) : node;
    const isWrapper =
      [kinds.ParenthesizedType, kinds.NamedTupleMember, kinds.OptionalType].includes(node.kind) ||
      node.operator === kinds.ReadonlyKeyword;
    return isWrapper ? this.unwrapped(node.type) : node;
  }
}
