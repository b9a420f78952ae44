// Describes classes: which of their members are data to fill, and what their constructors take.
import type { ClassEntry, FieldEntry, Members, SupplierEntry, TypeEntry, TypeId } from '../../entries';
import { asJavaScript, packageOf } from '../../files';
import {
  declarationOfSignature,
  declarationsOf,
  membersOf,
  type Program,
  type Signature,
  type Syntax,
  targetOf,
  type Type,
  typeParametersOf,
  type TypeSymbol,
} from '../api';
import { Exports } from './exports';
import { ownerOf } from './field-owners';
import { SupplierWriter } from './supplier-writer';
import type { FieldWriter } from './field-writer';
import type { Applied, ParameterWriter } from './parameter-writer';
import { fileOf, hasModifier, isClassSyntax, isInstalled } from '../syntax';
import type { TypeTable } from './type-table';

/** From this many methods on, a library's base class is taken for a framework's, and not for a bundle of fields. */
const FRAMEWORK_METHODS = 5;
/** From this many on, a library's class is taken for a value if it can print itself, or else for a service. */
const VALUE_METHODS = 4;
const SERVICE_METHODS = 12;

export class ClassWriter {
  private readonly exports: Exports;
  private readonly suppliers: SupplierWriter;
  private readonly decorated = new Map<string, boolean>();

  constructor(
    private readonly program: Program,
    private readonly table: TypeTable,
    private readonly fields: FieldWriter,
    private readonly parameters: ParameterWriter,
    private readonly isService: (type: Type) => boolean,
    private readonly textOf: (script: string) => string | undefined,
  ) {
    this.exports = new Exports(program);
    this.suppliers = new SupplierWriter(program, fields, parameters);
  }

  /** The class that a type is an instance of. */
  declarationOf(type: Type): Syntax | undefined {
    const { ObjectFlags } = this.program;
    if (!((type.objectFlags ?? 0) & (ObjectFlags.Class | ObjectFlags.Reference))) return undefined;
    return declarationsOf(type.getSymbol()).find((node) => isClassSyntax(this.program, node));
  }

  /** The id of the class of an instance type, without type arguments. */
  idOf(instance: Type): TypeId {
    const { checker } = this.program;
    const declaration = this.declarationOf(instance) as Syntax;
    const symbol = instance.getSymbol() as TypeSymbol;
    const type = checker.getDeclaredTypeOfSymbol(symbol);
    return this.table.addClass(declaration, type, () =>
      this.entryOf(declaration, type, this.constructorOf(symbol)),
    );
  }

  /** The id of a class that a function made, as in `const Patch = PartialType(User)`; undefined for any other variable. */
  idOfVariable(symbol: TypeSymbol, declaration: Syntax): TypeId | undefined {
    const signature = this.constructorOf(symbol);
    if (!signature || !this.exports.of(declaration).exportPath) return undefined;
    const type = signature.getReturnType();
    return this.table.addClass(declaration, type, () => this.entryOf(declaration, type, signature));
  }

  /** The class that a property of another type is taken from, where it may have decorators there. */
  ownerOf(property: TypeSymbol): TypeId | undefined {
    const owner = ownerOf(this.program, property, (node) => this.mayBeDecorated(node));
    return owner && this.idOf(owner);
  }

  hasOpaqueClass(instance: Type): boolean {
    return this.isOpaque(this.declarationOf(instance) as Syntax, instance);
  }

  /** @param whole The instance type with its arguments, or an intersection that it is a part of. */
  applied(instance: Type, whole: Type, typeArguments: readonly Type[]): TypeEntry {
    const { checker } = this.program;
    const generic = targetOf(instance);
    // A parameter gets the applied type of whatever shares its generic type.
    const applied = new Map(
      typeParametersOf(generic).map((each, index) => [each, typeArguments[index] ?? each]),
    );
    const properties = new Map(checker.getPropertiesOfType(whole).map((each) => [each.name, each]));
    for (const property of checker.getPropertiesOfType(generic)) {
      const counterpart = properties.get(property.name) ?? property;
      applied.set(checker.getTypeOfSymbol(property), checker.getTypeOfSymbol(counterpart));
    }
    const signature = this.constructorOf(instance.getSymbol() as TypeSymbol);
    const members = this.membersOf(
      this.declarationOf(instance) as Syntax,
      instance,
      signature,
      applied,
      whole,
    );
    return { kind: 'applied', generic: this.idOf(instance), ...members };
  }

  private constructorOf(symbol: TypeSymbol): Signature | undefined {
    const { checker, SignatureKind } = this.program;
    return checker.getSignaturesOfType(checker.getTypeOfSymbol(symbol), SignatureKind.Construct).at(0);
  }

  private entryOf(declaration: Syntax, type: Type, signature: Signature | undefined): ClassEntry {
    const { checker, SyntaxKind, TypeFlags } = this.program;
    const properties = checker.getPropertiesOfType(type);
    const bases = isClassSyntax(this.program, declaration) ? checker.getBaseTypes(type) : [];
    const parts = bases.flatMap((base) => (base.flags & TypeFlags.Intersection ? membersOf(base) : [base]));
    const extended = declaration.heritageClauses?.find(({ token }) => token === SyntaxKind.ExtendsKeyword)
      ?.types?.[0].expression;
    const isOpaque = this.isOpaque(declaration, type);
    return {
      kind: 'class',
      name: declaration.name?.text ?? declaration.parent.name?.text ?? '',
      file: fileOf(declaration),
      ...this.exports.of(declaration),
      ...this.membersOf(declaration, type, signature),
      bases: parts
        .filter((base) => this.declarationOf(base))
        .map((base) => this.idOf(base))
        .sort(),
      hasOpenBase:
        (extended &&
          Boolean(
            checker.getTypeAtLocation(extended).flags & (TypeFlags.TypeParameter | TypeFlags.Any) ||
            this.isParameter(extended),
          )) ||
        undefined,
      isAbstract: hasModifier(declaration, SyntaxKind.AbstractKeyword) || undefined,
      hasPrivateMembers: properties.some((each) => this.fields.isPrivate(each)) || undefined,
      isOpaque: isOpaque || undefined,
      lateParameters: isOpaque
        ? this.table.postpone(() =>
            this.table.add({ kind: 'object', fields: this.parameters.ofSignature(signature) }),
          )
        : undefined,
      isService: this.isService(type) || undefined,
      suppliers: this.suppliersOf(declaration, type, signature),
      tests: this.testsOf(declaration),
    };
  }

  /** Nothing tells a generic class's factory its type arguments, so such a class is constructed. */
  private suppliersOf(
    declaration: Syntax,
    type: Type,
    signature: Signature | undefined,
  ): SupplierEntry[] | undefined {
    const { checker, SyntaxKind } = this.program;
    if (!isClassSyntax(this.program, declaration) || declaration.typeParameters) return undefined;
    const constructor = signature && declarationOfSignature(signature);
    const isPrivate = constructor !== undefined && hasModifier(constructor, SyntaxKind.PrivateKeyword);
    const isHidden =
      isInstalled(declaration) &&
      !this.exports.isValue(declaration) &&
      (isPrivate || checker.getPropertiesOfType(type).some((each) => this.fields.isPrivate(each))) &&
      !this.mayBeDecorated(declaration);
    if (!isPrivate && !isHidden) return undefined;
    const exported = isHidden ? this.suppliers.ofExports(type, declaration) : [];
    const found = exported.length > 0 ? exported : this.suppliers.ofStatics(type);
    return found.length > 0 ? found : undefined;
  }

  private isOpaque(declaration: Syntax, type: Type): boolean {
    const { checker, SymbolFlags } = this.program;
    if (!isInstalled(declaration)) return false;
    const methods = checker.getPropertiesOfType(type).filter(({ flags }) => flags & SymbolFlags.Method);
    return (
      methods.length >= (methods.some(({ name }) => name === 'toString') ? VALUE_METHODS : SERVICE_METHODS)
    );
  }

  /** Declaration files don't show decorators. Where the script beside one has none, much can go undescribed. */
  private mayBeDecorated(node: Syntax): boolean {
    const file = fileOf(node);
    if (!this.decorated.has(file)) {
      const script = this.program.isBuiltIn(node.getSourceFile()) ? '' : this.textOf(asJavaScript(file));
      this.decorated.set(file, script?.includes('design:type') ?? true);
    }
    return this.decorated.get(file) === true;
  }

  private isParameter(name: Syntax): boolean {
    const { checker, SyntaxKind } = this.program;
    return declarationsOf(checker.getSymbolAtLocation(name)).some(
      ({ kind }) => kind === SyntaxKind.Parameter,
    );
  }

  /** @param whole An intersection that the instance type is a part of. */
  private membersOf(
    declaration: Syntax,
    type: Type,
    signature: Signature | undefined,
    applied?: Applied,
    whole = type,
  ): Members {
    const own = new Set(this.program.checker.getPropertiesOfType(type).map(({ name }) => name));
    // What a framework's class adds to an intersection is not filled, and would be costly to describe.
    const properties = this.fields
      .publicProperties(whole)
      .filter((property) => own.has(property.name) || !this.isOfFramework(property, declaration));
    if (
      this.isOpaque(declaration, type) &&
      ![declaration, ...properties.flatMap(declarationsOf)].some((node) => this.mayBeDecorated(node))
    )
      return { fields: [], parameters: [] };
    const behaviour = properties.filter((property) => own.has(property.name) && this.isBehaviour(property));
    const fields = properties
      .filter((property) => !behaviour.includes(property))
      .map((property) => ({
        ...this.fields.ofProperty(property, whole),
        isForeign: (own.has(property.name) && this.isForeign(property, declaration)) || undefined,
        owner: own.has(property.name) ? undefined : this.ownerOf(property),
      }));
    const isExported = this.exports.of(declaration).exportPath !== undefined;
    return {
      fields: [...fields, ...this.fields.ofDecoratedPrivates(type)],
      parameters: this.parameters.ofSignature(signature, applied),
      behaviour: isExported
        ? undefined
        : behaviour.map((property) => this.fields.ofProperty(property, whole)),
    };
  }

  /** Whether the class's own code provides it. A mapped type turns a method into a property that nothing provides. */
  private isBehaviour(property: TypeSymbol): boolean {
    const { SymbolFlags, SyntaxKind } = this.program;
    const nodes = declarationsOf(property);
    if (nodes.some((node) => hasModifier(node, SyntaxKind.AbstractKeyword))) return false;
    const accessors = property.flags & SymbolFlags.Accessor;
    if (property.flags & SymbolFlags.Method || (accessors && accessors !== SymbolFlags.Accessor)) return true;
    const wasBehaviour =
      nodes.length > 0 &&
      nodes.every(({ kind }) => kind === SyntaxKind.MethodDeclaration || kind === SyntaxKind.GetAccessor);
    return wasBehaviour && Boolean(property.flags & SymbolFlags.Optional);
  }

  private isOfFramework(property: TypeSymbol, heir: Syntax): boolean {
    const owner = declarationsOf(property).at(0)?.parent;
    return owner !== undefined && isClassSyntax(this.program, owner) && this.isForeign(property, heir);
  }

  private isForeign(property: TypeSymbol, heir: Syntax): boolean {
    const { MethodDeclaration, MethodSignature } = this.program.SyntaxKind;
    const owner = declarationsOf(property).at(0)?.parent;
    const library = owner && packageOf(fileOf(owner));
    if (!owner || !library || library.name === packageOf(fileOf(heir))?.name) return false;
    const methods =
      owner.members?.filter(({ kind }) => kind === MethodDeclaration || kind === MethodSignature) ?? [];
    return methods.length >= FRAMEWORK_METHODS || this.program.isBuiltIn(owner.getSourceFile());
  }

  private testsOf(declaration: Syntax): Record<string, FieldEntry[]> | undefined {
    const { checker, SyntaxKind, SignatureKind } = this.program;
    if (!declaration.getSourceFile().text.includes('TestWith')) return undefined;
    const tests = (declaration.members ?? [])
      .filter(
        (member) => member.kind === SyntaxKind.MethodDeclaration && hasModifier(member, SyntaxKind.Decorator),
      )
      .map((method) => {
        const symbol = method.name && checker.getSymbolAtLocation(method.name);
        const signatures = symbol
          ? checker.getSignaturesOfType(checker.getTypeOfSymbol(symbol), SignatureKind.Call)
          : [];
        return [symbol?.name ?? '', this.parameters.ofSignature(signatures.at(0))] as const;
      });
    return Object.fromEntries(tests);
  }
}
