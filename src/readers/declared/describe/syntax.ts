// Small questions about declarations, which several parts of the describer ask.
import { normalize } from 'node:path';
import type { Position, Span } from '../digest';
import { packageOf } from '../files';
import { declarationsOf, type Program, type Syntax, type TypeSymbol } from './compiler';

export function fileOf(node: Syntax): string {
  return normalize(node.getSourceFile().fileName);
}

export function isInstalled(node: Syntax): boolean {
  return packageOf(fileOf(node)) !== undefined;
}

/** Tells a declaration from every other one. */
export function placeOf(node: Syntax): string {
  return `${fileOf(node)}:${node.pos}:${node.end}`;
}

export function spanOf(node: Syntax): Span {
  const positionOf = (offset: number): Position => {
    const { line, character } = node.getSourceFile().getLineAndCharacterOfPosition(offset);
    return [line, character];
  };
  return { start: positionOf(node.getStart()), end: positionOf(node.end) };
}

export function hasModifier(node: Syntax, ...kinds: number[]): boolean {
  return node.modifiers?.some(({ kind }) => kinds.includes(kind)) ?? false;
}

export function isClassSyntax({ SyntaxKind }: Program, node: Syntax): boolean {
  return node.kind === SyntaxKind.ClassDeclaration || node.kind === SyntaxKind.ClassExpression;
}

export function eachDescendant(node: Syntax, visit: (node: Syntax) => void): void {
  node.forEachChild((child) => {
    visit(child);
    eachDescendant(child, visit);
  });
}

/** What an import or an export stands for; any other symbol as it is. */
export function original({ checker, SymbolFlags }: Program, symbol: TypeSymbol): TypeSymbol {
  return symbol.flags & SymbolFlags.Alias ? checker.getAliasedSymbol(symbol) : symbol;
}

export function symbolAt(program: Program, name: Syntax | undefined): TypeSymbol | undefined {
  const symbol = name && program.checker.getSymbolAtLocation(name);
  return symbol && original(program, symbol);
}

export function isBuiltIn(program: Program, symbol: TypeSymbol | undefined): boolean {
  return declarationsOf(symbol).some((node) => program.isBuiltIn(node.getSourceFile()));
}

export function compareTexts(a: string, b: string): number {
  return a < b ? -1 : a > b ? 1 : 0;
}
