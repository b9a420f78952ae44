// Finds the import that is to blame for a type which the checker could not resolve.
import { declarationsOf, type Program, type Syntax } from '../api';
import { eachDescendant, original } from '../syntax';

/** The import in words, as `Money from './money'`. Type aliases are followed. */
export function unresolvedImportIn(program: Program, written: Syntax): string | undefined {
  const { checker, SyntaxKind, SymbolFlags } = program;
  const nodes = new Set([written]);
  eachDescendant(written, (node) => nodes.add(node));
  for (const node of nodes) {
    const module = node.kind === SyntaxKind.ImportType ? node.argument?.literal : undefined;
    if (module && !checker.getSymbolAtLocation(module)) return `'${module.text}'`;
    let name = node.typeName;
    while (name?.left) name = name.left;
    if (!name) continue;
    const symbol = checker.getSymbolAtLocation(name);
    const found = declarationsOf(symbol && original(program, symbol));
    const specifier = found.length === 0 && specifierOf(node.getSourceFile(), name.text);
    if (specifier) return `${name.text} from '${specifier}'`;
    const aliased = symbol && original(program, symbol).flags & SymbolFlags.TypeAlias && found.at(0)?.type;
    if (!aliased) continue;
    nodes.add(aliased);
    eachDescendant(aliased, (inner) => nodes.add(inner));
  }
  return undefined;
}

function specifierOf(source: Syntax, name: string | undefined): string | undefined {
  const binds = ({ importClause: clause }: Syntax): boolean =>
    [clause, clause?.namedBindings, ...(clause?.namedBindings?.elements ?? [])].some(
      (each) => each?.name?.text === name,
    );
  return source.statements?.find(binds)?.moduleSpecifier?.text;
}
