// The parts of a file that a question about it needs: its classes and its calls of `typeOf`, wherever they stand.
import type { Syntax } from '../api';
import { subjectsIn } from '../subjects';
import { eachDescendant, placeOf } from '../syntax';
import { link, type Outline, type Part } from './outline';

export function partsOfSubjects(outline: Outline): Part[] {
  const { enums, source } = outline;
  const { classes, calls } = subjectsIn(enums, source);
  const parts = [
    ...classes.flatMap((node) => [link(node.pos, placeOf(node), [], []), outline.partOf(node)]),
    ...calls.flatMap(({ pos, typeArguments = [] }) => [
      link(pos, 'typeOf', [], []),
      ...typeArguments.map((node) => outline.partOf(node)),
    ]),
    // How each is exported, and whether a class is a suite of tests.
    link(
      0,
      `${source.text.includes('TestWith')} ${source.text.match(/\bexport\s*(?:\{[^}]*\}|(?:default|=)\s*\w+)/g)?.join()}`,
      classes.flatMap((node) => outerNames(outline, node)),
      [],
    ),
  ];
  const inner = innerDeclarations(outline);
  for (const part of parts) {
    for (const name of part.mentions().names.keys()) {
      parts.push(...(inner.get(name) ?? []).map((get) => get()));
      inner.delete(name);
    }
  }
  return parts;
}

/** The names of the statement at the top of the file that is, or holds, a class which other files can get at. */
function outerNames(outline: Outline, node: Syntax): string[] {
  const { Block, SourceFile } = outline.enums.SyntaxKind;
  if (node.kind === Block) return [];
  return node.parent.kind === SourceFile ? outline.namesOf(node) : outerNames(outline, node.parent);
}

/** What is declared inside functions, blocks and namespaces, as far as a class or a call there can see it. */
function innerDeclarations(outline: Outline): Map<string, (() => Part)[]> {
  const { enums, source } = outline;
  const kinds = enums.SyntaxKind;
  const types = [
    kinds.InterfaceDeclaration,
    kinds.TypeAliasDeclaration,
    kinds.EnumDeclaration,
    kinds.ClassDeclaration,
    kinds.TypeParameter,
  ];
  const values = [
    kinds.VariableDeclaration,
    kinds.BindingElement,
    kinds.Parameter,
    kinds.FunctionDeclaration,
    kinds.ModuleDeclaration,
    kinds.ImportEqualsDeclaration,
  ];
  const found = new Map<string, (() => Part)[]>();
  for (const statement of source.statements ?? []) {
    if (statement.kind === kinds.ClassDeclaration && subjectsIn(enums, statement).isEmpty) continue;
    eachDescendant(statement, (node) => {
      const name = node.name?.text;
      if (name === undefined || !(types.includes(node.kind) || values.includes(node.kind))) return;
      // The type of a value may come from any code around it: a callback's context, or a check that narrows it.
      const get = (): Part =>
        types.includes(node.kind) ? outline.partOf(node) : outline.partOf(statement, true);
      if (node.parent.parent?.parent !== source || node.kind !== kinds.VariableDeclaration)
        found.set(name, [...(found.get(name) ?? []), get]);
    });
  }
  return found;
}
