// Small questions about declarations, which several parts of the describer ask.
import { normalize } from 'node:path';
import type { Position, Span } from '../places';
import { packageOf } from '../files';
import { declarationsOf, type Enums, type Program, type Syntax, type TypeSymbol } from './api';

export function fileOf(node: Syntax): string {
  return normalize(node.getSourceFile().fileName);
}

export function isInstalled(node: Syntax): boolean {
  return packageOf(fileOf(node)) !== undefined;
}

const places = new WeakMap<Syntax, string>();

/**
 * Tells a declaration from every other one, by its name and the names around it. An edit elsewhere in its file
 * leaves that as it is.
 */
export function placeOf(node: Syntax): string {
  if (!node.parent) return fileOf(node);
  if (!places.has(node)) {
    let owner = node.parent;
    while (owner.parent && !owner.name) owner = owner.parent;
    const [prefix, counts] = [placeOf(owner), new Map<string, number>()];
    const visit = (child: Syntax): void => {
      // Of what has no name, only a class or an object type is asked about.
      if (child.name ?? child.members) {
        const name = child.name?.text ?? '';
        counts.set(name, (counts.get(name) ?? 0) + 1);
        places.set(child, `${prefix} ${name}#${counts.get(name)}`);
      }
      if (!child.name) child.forEachChild(visit);
    };
    owner.forEachChild(visit);
  }
  return places.get(node) ?? `${fileOf(node)} ${node.pos}`;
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

export function isClassSyntax({ SyntaxKind }: Enums, node: Syntax): boolean {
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
