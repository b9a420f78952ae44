// The part of TypeScript's API that is used here. Versions 5 and 6 hold a type's parts in properties, and 7 fetches
// them with methods from its own process; the functions at the end hide that.
import type { CompilerOptions } from '../project/project';

export interface Syntax {
  readonly kind: number;
  readonly pos: number;
  readonly end: number;
  readonly parent: Syntax;
  readonly text?: string;
  readonly name?: Syntax;
  readonly propertyName?: Syntax;
  readonly modifiers?: readonly Syntax[];
  readonly members?: readonly Syntax[];
  readonly statements?: readonly Syntax[];
  readonly heritageClauses?: readonly Syntax[];
  readonly type?: Syntax;
  readonly types?: readonly Syntax[];
  readonly elements?: readonly Syntax[];
  readonly typeName?: Syntax;
  readonly elementType?: Syntax;
  readonly typeArguments?: readonly Syntax[];
  readonly arguments?: readonly Syntax[];
  readonly expression?: Syntax;
  readonly initializer?: Syntax;
  readonly questionToken?: Syntax;
  readonly dotDotDotToken?: Syntax;
  readonly operator?: number;
  readonly token?: number;
  readonly isExportEquals?: boolean;
  readonly isTypeOnly?: boolean;
  readonly body?: Syntax;
  readonly parameters?: readonly Syntax[];
  readonly typeParameters?: readonly Syntax[];
  readonly declarationList?: { readonly declarations: readonly Syntax[] };
  readonly moduleSpecifier?: Syntax;
  readonly moduleReference?: Syntax;
  readonly importClause?: Syntax;
  readonly namedBindings?: Syntax;
  readonly exportClause?: Syntax;
  readonly argument?: Syntax;
  readonly literal?: Syntax;
  readonly qualifier?: Syntax;
  readonly left?: Syntax;
  readonly right?: Syntax;
  forEachChild(visit: (child: Syntax) => void): void;
  getSourceFile(): SourceFile;
  getStart(): number;
}

export interface SourceFile extends Syntax {
  readonly fileName: string;
  readonly text: string;
  readonly isDeclarationFile: boolean;
  readonly externalModuleIndicator: unknown;
  getLineAndCharacterOfPosition(position: number): { line: number; character: number };
}

export interface TypeSymbol {
  readonly name: string;
  readonly escapedName: string;
  readonly flags: number;
  readonly declarations?: readonly (Syntax | { resolve(): Syntax | undefined })[];
  getJsDocTags(checker: Checker): readonly { name: string; text?: string | readonly { text: string }[] }[];
}

export interface Type {
  readonly flags: number;
  readonly objectFlags?: number;
  readonly intrinsicName?: string;
  readonly value?: string | number | boolean | bigint | { negative: boolean; base10Value: string };
  readonly texts?: readonly string[];
  readonly elementFlags?: readonly number[];
  getSymbol(): TypeSymbol | undefined;
}

export interface Signature {
  readonly declaration?: Syntax | { resolve(): Syntax | undefined };
  getParameters(): readonly TypeSymbol[];
  getReturnType(): Type;
}

export interface Checker {
  getAliasedSymbol(symbol: TypeSymbol): TypeSymbol;
  getAwaitedType(type: Type): Type | undefined;
  getBaseConstraintOfType(type: Type): Type | undefined;
  getBaseTypes(type: Type): readonly Type[];
  getDeclaredTypeOfSymbol(symbol: TypeSymbol): Type;
  getDefaultFromTypeParameter(type: Type): Type | undefined;
  getExportsOfModule(symbol: TypeSymbol): readonly TypeSymbol[];
  getIndexInfosOfType(type: Type): readonly { keyType: Type; type?: Type; valueType?: Type }[];
  getNonNullableType(type: Type): Type;
  getPropertiesOfType(type: Type): readonly TypeSymbol[];
  getSignaturesOfType(type: Type, kind: number): readonly Signature[];
  getSymbolAtLocation(node: Syntax): TypeSymbol | undefined;
  getTypeArguments(type: Type): readonly Type[];
  getTypeAtLocation(node: Syntax): Type;
  getTypeFromTypeNode(node: Syntax): Type;
  getTypeOfSymbol(symbol: TypeSymbol): Type;
  isTupleType(type: Type): boolean;
  isTypeAssignableTo(source: Type, target: Type): boolean;
}

type Enum = Readonly<Record<string, number>>;

/** The numbers behind these differ from version to version. */
export interface Enums {
  readonly SyntaxKind: Enum;
  readonly TypeFlags: Enum;
  readonly ObjectFlags: Enum;
  readonly SymbolFlags: Enum;
  readonly ElementFlags: Enum;
  readonly SignatureKind: Enum;
}

export interface Program extends Enums {
  readonly checker: Checker;
  sourceFile(name: string): SourceFile | undefined;
  /** Whether it declares the language's or the platform's own types. */
  isBuiltIn(file: SourceFile): boolean;
  close(): void;
}

/** For each folder, the file that each specifier leads to from there. */
export type Resolutions = ReadonlyMap<string, ReadonlyMap<string, string | undefined>>;

/** The compiler, with the options of one project. */
export interface Toolkit {
  resolveModule(specifier: string, importer: string): string | undefined;
  /** For a name in `types`, or in a triple-slash reference. */
  resolveTypes(name: string, importer: string): string | undefined;
  /** A program of these very files. An import that `resolutions` doesn't list leads nowhere. */
  createProgram(files: readonly string[], resolutions: Resolutions, lib: readonly string[]): Program;
}

export interface Compiler extends Enums {
  /** Where lib.es5.d.ts and its kin are. */
  readonly libFolder: string;
  parse(file: string): SourceFile;
  toolkitFor(options: CompilerOptions, folder: string): Toolkit;
  close(): void;
}

function part<T>(type: Type, property: string, method: string): T | undefined {
  const fetch: unknown = Reflect.get(type, method);
  return (typeof fetch === 'function' ? fetch.call(type) : Reflect.get(type, property)) as T | undefined;
}

/** Of a union, an intersection or a template. */
export const membersOf = (type: Type): readonly Type[] => part(type, 'types', 'getTypes') ?? [];
export const aliasOf = (type: Type): TypeSymbol | undefined => part(type, 'aliasSymbol', 'getAliasSymbol');
export const aliasArgumentsOf = (type: Type): readonly Type[] =>
  part(type, 'aliasTypeArguments', 'getAliasTypeArguments') ?? [];
/** The generic type that a reference applies. */
export const targetOf = (type: Type): Type => part(type, 'target', 'getTarget') ?? type;
/** What `Uppercase` or one of its kin is applied to. */
export const mappedTypeOf = (type: Type): Type => part(type, 'type', 'getTarget') as Type;
export const typeParametersOf = (type: Type): readonly Type[] =>
  part(type, 'typeParameters', 'getTypeParameters') ?? [];

export function declarationsOf(symbol: TypeSymbol | undefined): Syntax[] {
  return (symbol?.declarations ?? []).flatMap((each) => ('resolve' in each ? (each.resolve() ?? []) : each));
}

export function declarationOfSignature({ declaration }: Signature): Syntax | undefined {
  return declaration && 'resolve' in declaration ? declaration.resolve() : declaration;
}

const NODE_TYPES = /\/node_modules\/@types\/node\//;

export interface OpenProgram {
  getSourceFile(name: string): SourceFile | undefined;
  isSourceFileDefaultLibrary(file: SourceFile): boolean;
  dispose?(): void;
}

export function programOf(enums: Enums, program: OpenProgram, checker: Checker): Program {
  return {
    ...enums,
    checker,
    sourceFile: (name) => program.getSourceFile(name),
    isBuiltIn: (file) => NODE_TYPES.test(file.fileName) || program.isSourceFileDefaultLibrary(file),
    close: () => program.dispose?.(),
  };
}

/** The parts of a compiler's module that are enums. Copying all of it would run hundreds of getters. */
export function enumsOf(module: Enums): Enums {
  const { SyntaxKind, TypeFlags, ObjectFlags, SymbolFlags, ElementFlags, SignatureKind } = module;
  return { SyntaxKind, TypeFlags, ObjectFlags, SymbolFlags, ElementFlags, SignatureKind };
}

/** The options that find the most: they take imports with and without extensions, and know `exports`. */
export const AS_BUNDLER = { module: 'esnext', moduleResolution: 'bundler' };

/** The `resolution-mode` of a `require`, for a package that offers nothing to an `import`. */
export const COMMON_JS = 1;
