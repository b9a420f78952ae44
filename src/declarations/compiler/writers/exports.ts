// Finds out how a class can be reached at run time.
import type { ClassEntry } from '../../entries';
import { declarationsOf, type Program, type Syntax } from '../api';
import { original } from '../syntax';

export type Export = Pick<ClassEntry, 'exportPath' | 'module'>;

export class Exports {
  private readonly names = new Map<Syntax, Map<Syntax, string>>();

  constructor(private readonly program: Program) {}

  /** @param declaration A class, a variable or a namespace. */
  of(declaration: Syntax): Export {
    const { SyntaxKind } = this.program;
    const { parent } = declaration;
    if (parent.kind === SyntaxKind.VariableDeclaration) return this.of(parent);
    const body = declaration.kind === SyntaxKind.VariableDeclaration ? parent.parent.parent : parent;
    const owner = body.kind === SyntaxKind.ModuleBlock ? body.parent : body;
    const isNamespace = owner.kind === SyntaxKind.ModuleDeclaration;
    if (!isNamespace && owner.kind !== SyntaxKind.SourceFile) return {};

    const module = isNamespace && owner.name?.kind === SyntaxKind.StringLiteral ? owner.name.text : undefined;
    const isWhole = body.statements?.some(
      ({ isExportEquals, expression }) => isExportEquals && expression?.text === declaration.name?.text,
    );
    if (isWhole) return { exportPath: [], module };
    const outer: Export = isNamespace && module === undefined ? this.of(owner) : { exportPath: [], module };
    const name = this.namesIn(isNamespace ? (owner.name ?? owner) : owner).get(declaration);
    return name === undefined || !outer.exportPath
      ? {}
      : { ...outer, exportPath: [...outer.exportPath, name] };
  }

  /** Whether its module exports it at run time, and not only with `export type`. */
  isValue(declaration: Syntax): boolean {
    if (!this.of(declaration).exportPath) return false;
    const specifiers = (declaration.parent.statements ?? [])
      .flatMap(({ exportClause }) => exportClause?.elements ?? [])
      .filter(({ name, propertyName }) => (propertyName ?? name)?.text === declaration.name?.text);
    return (
      specifiers.length === 0 ||
      specifiers.some(({ isTypeOnly, parent }) => !isTypeOnly && !parent.parent.isTypeOnly)
    );
  }

  /** The name under which a module or a namespace exports each declaration. */
  private namesIn(owner: Syntax): Map<Syntax, string> {
    let names = this.names.get(owner);
    if (names) return names;
    this.names.set(owner, (names = new Map<Syntax, string>()));
    const { checker } = this.program;
    const module = checker.getSymbolAtLocation(owner);
    for (const symbol of module ? checker.getExportsOfModule(module) : []) {
      for (const node of declarationsOf(original(this.program, symbol)))
        if (!names.has(node) || symbol.name === node.name?.text) names.set(node, symbol.name);
    }
    return names;
  }
}
