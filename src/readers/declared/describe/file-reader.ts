// Goes through one source file for its imports, its classes and its calls of `typeOf`.
import { dirname, join, resolve } from 'node:path';
import type { Call, FileContents, FileEntry, TypeId } from '../digest';
import { ancestorsOf, packageOf } from '../files';
import {
  declarationsOf,
  membersOf,
  type Program,
  type SourceFile,
  type Syntax,
  type TypeSymbol,
} from './compiler';
import { eachDescendant, fileOf, isClassSyntax, original, spanOf, symbolAt } from './syntax';
import type { TypeWriter } from './type-writer';

export interface Links extends FileEntry {
  /** The folders where what it imports, and what isn't there, would turn up. */
  readonly awaited: readonly string[];
}

export function linksOf(program: Program, source: SourceFile): Links {
  const folder = dirname(fileOf(source));
  const imports = new Set<string>();
  const awaited: string[] = [];
  for (const specifier of source.imports) {
    const files = declarationsOf(program.checker.getSymbolAtLocation(specifier)).map(fileOf);
    for (const file of files) if (!packageOf(file)) imports.add(file);
    const name = specifier.text ?? '';
    if (files.length > 0) continue;
    if (name.startsWith('.')) awaited.push(dirname(resolve(folder, name)));
    else
      awaited.push(
        ...ancestorsOf(folder).flatMap((each) => packageOf(join(each, 'node_modules', name))?.folder ?? []),
      );
  }
  const isGlobal = !source.externalModuleIndicator || source.moduleAugmentations.length > 0;
  return {
    imports: [...imports],
    isGlobal: (isGlobal && !source.fileName.endsWith('.json')) || undefined,
    awaited,
  };
}

export function contentsOf(program: Program, writer: TypeWriter, source: SourceFile): FileContents {
  const { SyntaxKind, SymbolFlags, checker } = program;
  const classes = new Set<TypeId>();
  const calls: Call[] = [];
  const namesOfTypeOf = new Set(['typeOf']);
  const addClass = (symbol: TypeSymbol | undefined): void => {
    const instance =
      symbol && symbol.flags & SymbolFlags.Class ? checker.getDeclaredTypeOfSymbol(symbol) : undefined;
    if (instance && writer.classes.declarationOf(instance)) classes.add(writer.classes.idOf(instance));
  };

  eachDescendant(source, (node) => {
    if (isClassSyntax(program, node)) addClass(symbolOfClass(program, node));
    else if (node.kind === SyntaxKind.ImportSpecifier && !source.isDeclarationFile) {
      const imported = (node.propertyName ?? node.name)?.text ?? '';
      if (imported === 'typeOf') namesOfTypeOf.add(node.name?.text ?? '');
      // A library's class that a test imports is described now, and not while that test runs.
      else if (isCapitalised(imported)) addClass(symbolAt(program, node.name));
    } else if (mayHoldMadeClass(program, node)) {
      const symbol = symbolAt(program, node.name);
      const id = symbol && writer.classes.idOfVariable(symbol, node);
      if (id) classes.add(id);
    } else if (node.kind === SyntaxKind.CallExpression) {
      const callee = node.expression?.name ?? node.expression;
      if (namesOfTypeOf.has(callee?.text ?? '')) calls.push(callOf(program, writer, node));
    }
  });
  // The entry point of a library declares little itself.
  const module = source.isDeclarationFile ? checker.getSymbolAtLocation(source) : undefined;
  for (const symbol of module ? checker.getExportsOfModule(module) : []) addClass(original(program, symbol));
  return { classes: [...classes], calls };
}

/** The type of a mixin is an intersection of the class and its base. */
function symbolOfClass({ checker, TypeFlags }: Program, node: Syntax): TypeSymbol | undefined {
  const type = checker.getTypeAtLocation(node);
  const symbols = (type.flags & TypeFlags.Intersection ? membersOf(type) : [type]).map((each) =>
    each.getSymbol(),
  );
  return symbols.find((symbol) => declarationsOf(symbol).includes(node));
}

/** As a class's name is, and not a constant's such as `MAX_SIZE`. */
const isCapitalised = (name: string): boolean => /^[A-Z][^_]*$|^[A-Z].*[a-z]/.test(name);

function mayHoldMadeClass({ SyntaxKind }: Program, node: Syntax): boolean {
  if (node.kind !== SyntaxKind.VariableDeclaration || !isCapitalised(node.name?.text ?? '')) return false;
  const kind = node.initializer?.kind;
  return kind === undefined || kind === SyntaxKind.CallExpression || kind === SyntaxKind.AsExpression;
}

function callOf(program: Program, writer: TypeWriter, call: Syntax): Call {
  const written = call.typeArguments?.[0];
  const argument = call.arguments?.[0];
  const isConcrete = written !== undefined && !usesOuterParameter(program, written);
  return {
    ...spanOf(call),
    type: isConcrete ? writer.fields.idOf(program.checker.getTypeFromTypeNode(written), written) : undefined,
    text: argument?.kind === program.SyntaxKind.Identifier ? undefined : argument?.text,
  };
}

/** Whether a type depends on a type parameter of the function or the class around it. */
function usesOuterParameter(program: Program, written: Syntax): boolean {
  const nodes = [written];
  eachDescendant(written, (node) => nodes.push(node));
  return nodes.some(({ typeName }) => {
    const symbol = symbolAt(program, typeName);
    const isParameter = symbol !== undefined && symbol.flags & program.SymbolFlags.TypeParameter;
    return isParameter && declarationsOf(symbol).some(({ pos }) => pos < written.pos || pos > written.end);
  });
}
