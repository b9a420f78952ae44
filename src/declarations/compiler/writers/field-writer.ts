// Describes properties, with what only their source tells: aliases of primitives, and JSDoc.
import { basename } from 'node:path';
import type { FieldEntry, TypeId } from '../../entries';
import type { AliasWriter } from './alias-writer';
import {
  aliasArgumentsOf,
  aliasOf,
  declarationsOf,
  membersOf,
  type Program,
  type Syntax,
  type Type,
  type TypeSymbol,
} from '../api';
import { schemaOf } from './jsdoc';
import { ANY } from './scalars';
import { compareTexts, fileOf, hasModifier } from '../syntax';
import { unresolvedImportIn } from './unresolved';
import type { SignatureWriter } from './signature-writer';
import type { TypeTable } from './type-table';

export class FieldWriter {
  constructor(
    private readonly program: Program,
    private readonly table: TypeTable,
    private readonly aliases: AliasWriter,
    private readonly signatures: SignatureWriter,
    private readonly ownerOf: (property: TypeSymbol) => TypeId | undefined,
  ) {}

  ofObject(type: Type): FieldEntry[] {
    return this.publicProperties(type).map((property) => ({
      ...this.ofProperty(property, type),
      owner: this.ownerOf(property),
    }));
  }

  /** In the order of the source. The checker's own order depends on its version and on what else it has read. */
  publicProperties(type: Type): TypeSymbol[] {
    const placed = this.program.checker
      .getPropertiesOfType(type)
      .filter((property) => !property.escapedName.startsWith('__@') && !this.isPrivate(property))
      .map((property) => {
        const node = declarationsOf(property).at(0);
        return {
          property,
          file: node ? `${basename(fileOf(node))} ${fileOf(node)}` : '',
          at: node?.pos ?? 0,
        };
      });
    placed.sort(
      (a, b) => compareTexts(a.file, b.file) || a.at - b.at || compareTexts(a.property.name, b.property.name),
    );
    return placed.map(({ property }) => property);
  }

  /** The private fields that have a decorator, which may be a validator. */
  ofDecoratedPrivates(type: Type): FieldEntry[] {
    const { checker, SyntaxKind, SymbolFlags } = this.program;
    return checker
      .getPropertiesOfType(type)
      .filter((property) => property.flags & SymbolFlags.Property && this.isPrivate(property))
      .filter((property) => declarationsOf(property).some((node) => hasModifier(node, SyntaxKind.Decorator)))
      .sort((a, b) => compareTexts(a.name, b.name))
      .map((property) => ({ ...this.ofProperty(property), isPrivate: true }));
  }

  isPrivate(property: TypeSymbol): boolean {
    const { PrivateKeyword, ProtectedKeyword, PrivateIdentifier } = this.program.SyntaxKind;
    const node = declarationsOf(property).at(0);
    return (
      node !== undefined &&
      (hasModifier(node, PrivateKeyword, ProtectedKeyword) || node.name?.kind === PrivateIdentifier)
    );
  }

  /** @param owner The type that has it. */
  ofProperty(property: TypeSymbol, owner?: Type): FieldEntry {
    const { checker, SymbolFlags } = this.program;
    const isOptional = Boolean(property.flags & SymbolFlags.Optional);
    const node = declarationsOf(property).at(0);
    const type = checker.getTypeOfSymbol(property);
    return {
      name: property.name,
      type:
        (node?.initializer && !node.type && this.placeholder(type)) ||
        (owner && this.fluentMethod(type, owner)) ||
        this.idOf(type, node?.type, isOptional),
      isOptional: isOptional || undefined,
      schema: node && schemaOf(checker, property),
      unresolved: node?.type && this.hasError(type) ? unresolvedImportIn(this.program, node.type) : undefined,
    };
  }

  /** A function that returns the type which has it is described for that type alone. */
  private fluentMethod(declared: Type, owner: Type): TypeId | undefined {
    const { checker, TypeFlags } = this.program;
    const type = declared.flags & TypeFlags.Union ? checker.getNonNullableType(declared) : declared;
    const isFluent =
      this.signatures.returnsOwner(type, owner) && checker.getPropertiesOfType(type).length === 0;
    return isFluent ? this.table.add(this.signatures.entryOf(type, [], owner)) : undefined;
  }

  /** Whether the checker has put its error type in the place of a type, or of one of its arguments. */
  private hasError(type: Type, depth = 3): boolean {
    const { TypeFlags, ObjectFlags, checker } = this.program;
    if (type.flags & TypeFlags.Any) return type.intrinsicName !== 'any';
    const isReference = type.flags & TypeFlags.Object && (type.objectFlags ?? 0) & ObjectFlags.Reference;
    const parts =
      type.flags & TypeFlags.Union
        ? membersOf(type)
        : isReference
          ? checker.getTypeArguments(type)
          : aliasArgumentsOf(type);
    return depth > 0 && parts.some((part) => this.hasError(part, depth - 1));
  }

  /**
   * @param written The type as the source has it.
   * @param isOptional Whether to leave out the `undefined` that a question mark adds.
   */
  idOf(type: Type, written?: Syntax, isOptional = false): TypeId {
    const { TypeFlags } = this.program;
    const isNullable = type.flags & TypeFlags.Union && membersOf(type).some((each) => this.isNothing(each));
    if (!isNullable || (aliasOf(type) && !isOptional))
      return this.aliases.idOf(type, written) ?? this.table.idOf(type);
    const members = this.membersOfUnion(type, written, isOptional);
    return members.length === 1 ? members[0] : this.table.add({ kind: 'union', members });
  }

  /** `null` and `undefined` stand beside the rest, so that the rest stays the type that it is without them. */
  membersOfUnion(union: Type, written?: Syntax, isOptional = false): TypeId[] {
    const { TypeFlags, SyntaxKind, checker } = this.program;
    const all = membersOf(union);
    const nothings = all.filter((each) => this.isNothing(each));
    const others = all.filter((each) => !nothings.includes(each));
    const kept = nothings
      .filter(({ flags }) => !isOptional || flags & TypeFlags.Null)
      .map((each) => this.table.idOf(each));
    const rest =
      nothings.length === 0 ? union : others.length === 1 ? others[0] : checker.getNonNullableType(union);
    if (others.length === 0) return kept;
    if (
      rest !== union &&
      !(rest.flags & TypeFlags.Union && membersOf(rest).some((each) => this.isNothing(each)))
    ) {
      const parts = written?.kind === SyntaxKind.UnionType ? [written, ...(written.types ?? [])] : [written];
      const aliased = parts.map((part) => this.aliases.idOf(rest, part)).find((id) => id !== undefined);
      return [aliased ?? this.table.idOf(rest), ...new Set(kept)];
    }
    const booleans = others.filter(({ flags }) => flags & TypeFlags.BooleanLiteral);
    const ids = others.map((each) =>
      booleans.length > 1 && booleans.includes(each)
        ? this.table.add({ kind: 'global', global: 'Boolean' })
        : this.table.idOf(each),
    );
    return [...new Set([...ids, ...kept])];
  }

  private isNothing({ flags }: Type): boolean {
    const { Null, Undefined, Void } = this.program.TypeFlags;
    return Boolean(flags & (Null | Undefined | Void));
  }

  /** Where null checks are off, `value = null` and `list = []` take anything. They are forced on here. */
  private placeholder(type: Type): TypeId | undefined {
    const { checker, TypeFlags } = this.program;
    if (this.isNothing(type)) return this.table.add(ANY);
    const isEmpty =
      type.getSymbol()?.name === 'Array' && checker.getTypeArguments(type)[0].flags & TypeFlags.Never;
    return isEmpty ? this.table.add({ kind: 'array', element: this.table.add(ANY) }) : undefined;
  }
}
