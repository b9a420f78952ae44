// Tells a service from data, and describes all the public members of a type, as a mock of it needs them.
import type { MemberEntry, TypeEntry, TypeId } from '../../entries';
import { packageOf } from '../../files';
import { declarationsOf, membersOf, type Program, type Syntax, type Type, type TypeSymbol } from '../api';
import { fileOf, hasModifier, isInstalled } from '../syntax';
import type { ClassWriter } from './class-writer';
import type { FieldWriter } from './field-writer';
import { scalarEntry } from './scalars';
import type { SignatureWriter } from './signature-writer';
import type { TypeTable, Writers } from './type-table';

/** With this many methods, a type is a service however many fields it has. */
const MANY_METHODS = 5;
const EMITTERS = /^(?:Observable|(?:Behavior|Replay|Async)?Subject)$/;

interface Others extends Writers {
  readonly table: TypeTable;
  readonly fields: FieldWriter;
  readonly classes: ClassWriter;
  readonly signatures: SignatureWriter;
}

export class ServiceWriter {
  constructor(
    private readonly program: Program,
    private readonly types: Others,
  ) {}

  /** Whether a type is mostly behaviour. A value, such as a decimal or an amount of money, is not. */
  isService(type: Type): boolean {
    const { SyntaxKind } = this.program;
    const members = this.types.fields
      .publicProperties(type)
      .map((each) => ({ name: each.name, node: this.functionOf(each) }));
    const methods = members.filter(({ node }) => node !== undefined);
    const fields = members.length - methods.length;
    const declaration = this.types.classes.declarationOf(type);
    const isError = ['message', 'stack'].every((name) => members.some((each) => each.name === name));
    if (methods.length === 0 || isError || this.isOfRxjs(type, EMITTERS)) return false;
    const waiting = methods.flatMap(({ node }) => (node && this.isAsynchronous(node) ? [node] : []));
    const isValue =
      waiting.length === 0 && methods.some(({ name }) => name === 'toString' || name === 'valueOf');
    if (!declaration || isInstalled(declaration))
      return waiting.some(isInstalled) || (!isValue && methods.length >= Math.min(fields, MANY_METHODS));
    const takesValues = declaration.members?.some(
      ({ kind, parameters }) => kind === SyntaxKind.Constructor && parameters?.length,
    );
    return waiting.length >= Math.max(fields, 1) || (fields === 0 && !isValue && !takesValues);
  }

  /** Whether it is a service that a library declares, or an intersection with one. */
  isOfLibrary(type: Type): boolean {
    const parts = type.flags & this.program.TypeFlags.Intersection ? membersOf(type) : [type];
    const isNamed = (part: Type): boolean => part.getSymbol()?.name.startsWith('__') === false;
    return parts.some(
      (part) => isNamed(part) && declarationsOf(part.getSymbol()).some(isInstalled) && this.isService(part),
    );
  }

  /** What an `Observable` emits. */
  emittedBy(type: Type): TypeId | undefined {
    const element = this.isOfRxjs(type, /^Observable$/) ? this.types.argumentsOf(type).at(0) : undefined;
    return element && this.types.table.idOf(element);
  }

  /** Nothing but a scalar is described with them, since a test uses few of a service's members. */
  membersOf(type: Type): TypeEntry {
    const { checker, TypeFlags } = this.program;
    const { table, fields, signatures, classes } = this.types;
    const later = (each: Type | undefined): TypeId | undefined =>
      each && table.postpone(() => table.idOf(each));
    const properties = fields.publicProperties(type);
    const parts = type.flags & TypeFlags.Intersection ? membersOf(type) : [];
    const bySymbol = checker
      .getIndexInfosOfType(type)
      .find(({ keyType }) => keyType.flags & TypeFlags.ESSymbolLike);
    return {
      kind: 'members',
      fields: properties.map((each) => this.memberOf(each, type)),
      callable: signatures.isFunction(type) ? table.add(signatures.entryOf(type, [], type, true)) : undefined,
      awaited: later(
        properties.some(({ name }) => name === 'then') ? checker.getAwaitedType(type) : undefined,
      ),
      data: later(parts.find((each) => classes.declarationOf(each) && !this.isService(each))),
      bySymbol: later(bySymbol?.valueType ?? bySymbol?.type),
    };
  }

  private memberOf(property: TypeSymbol, owner: Type): MemberEntry {
    const { checker, SymbolFlags, TypeFlags } = this.program;
    const { table, fields, signatures } = this.types;
    const declared = checker.getTypeOfSymbol(property);
    const type = declared.flags & TypeFlags.Union ? checker.getNonNullableType(declared) : declared;
    const node = declarationsOf(property).at(0);
    const common = { name: property.name, library: node && packageOf(fileOf(node))?.name };
    const hasMembers = !(property.flags & SymbolFlags.Method) && checker.getPropertiesOfType(type).length > 0;
    if (signatures.isFunction(type) && !hasMembers)
      return { ...common, type: table.add(signatures.entryOf(type, [], owner, true)), isMethod: true };
    // `Function` has no signature.
    const isMethod = type.getSymbol()?.name === 'Function' || undefined;
    if (isMethod ?? scalarEntry(this.program, type))
      return { ...common, ...fields.ofProperty(property), isMethod };
    return { ...common, type: table.postpone(() => fields.ofProperty(property).type) };
  }

  /** The syntax of a method, or of a property that is written as a function. */
  private functionOf(property: TypeSymbol): Syntax | undefined {
    const node = declarationsOf(property).at(0);
    return [node, node?.type, node?.initializer].find(
      (each) => each?.parameters && !(property.flags & this.program.SymbolFlags.Accessor),
    );
  }

  private isAsynchronous(node: Syntax): boolean {
    return (
      hasModifier(node, this.program.SyntaxKind.AsyncKeyword) ||
      /^(?:Promise|Observable)/.test(node.type?.typeName?.text ?? '')
    );
  }

  private isOfRxjs(type: Type, names: RegExp): boolean {
    const symbol = type.getSymbol();
    return (
      names.test(symbol?.name ?? '') &&
      declarationsOf(symbol).some((node) => packageOf(fileOf(node))?.name === 'rxjs')
    );
  }
}
