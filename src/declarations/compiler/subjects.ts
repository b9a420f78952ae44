// Finds what a question about a file is about, by its syntax alone: its classes, and its calls of `typeOf`.
import type { Places } from '../places';
import type { Enums, SourceFile, Syntax } from './api';
import { eachDescendant, hasModifier, isClassSyntax, spanOf } from './syntax';
import { idOfClass } from './writers/type-table';

export interface Subjects {
  /** With the constants that may hold a class which a function has made. */
  readonly classes: readonly Syntax[];
  readonly calls: readonly Syntax[];
  readonly isEmpty: boolean;
}

export function subjectsIn(enums: Enums, root: Syntax): Subjects {
  const { SyntaxKind } = enums;
  const classes: Syntax[] = [];
  const calls: Syntax[] = [];
  const aliases = [...root.getSourceFile().text.matchAll(/\btypeOf\s+as\s+(\w+)/g)].map(([, alias]) => alias);
  eachDescendant(root, (node) => {
    if (isClassSyntax(enums, node) || mayHoldMadeClass(enums, node)) classes.push(node);
    const callee =
      node.kind === SyntaxKind.CallExpression && (node.expression?.name ?? node.expression)?.text;
    if (callee && (callee === 'typeOf' || aliases.includes(callee))) calls.push(node);
  });
  return { classes, calls, isEmpty: classes.length + calls.length === 0 };
}

/** In the order of the methods' names in the source. */
export function methodCallsIn({ SyntaxKind }: Enums, source: SourceFile): { call: Syntax; name: Syntax }[] {
  const found: { call: Syntax; name: Syntax }[] = [];
  eachDescendant(source, (call) => {
    const callee =
      call.kind === SyntaxKind.CallExpression
        ? call.expression
        : (Reflect.get(call, 'tag') as Syntax | undefined);
    if (callee?.kind === SyntaxKind.PropertyAccessExpression && callee.name)
      found.push({ call, name: callee.name });
  });
  return found.sort((a, b) => a.name.pos - b.name.pos);
}

export function placesIn(enums: Enums, source: SourceFile): Places {
  const { classes, calls } = subjectsIn(enums, source);
  return {
    classes: classes.map((node) => ({
      ...spanOf(node),
      id: idOfClass(node),
      isOnlyType: isOnlyType(enums, node) || undefined,
    })),
    methodCalls: methodCallsIn(enums, source).map(({ call, name }) => ({
      start: spanOf(name).start,
      end: spanOf(call).end,
      name: name.text ?? '',
    })),
    calls: calls.map((call) => {
      const argument = call.arguments?.[0];
      return {
        ...spanOf(call),
        text: argument?.kind === enums.SyntaxKind.Identifier ? undefined : argument?.text,
      };
    }),
  };
}

/** As a class's name is, and not a constant's such as `MAX_SIZE`. */
const isCapitalised = (name: string): boolean => /^[A-Z][^_]*$|^[A-Z].*[a-z]/.test(name);

/** Only one that is exported counts, so none inside a function does. */
function mayHoldMadeClass({ SyntaxKind }: Enums, node: Syntax): boolean {
  if (node.kind !== SyntaxKind.VariableDeclaration || !isCapitalised(node.name?.text ?? '')) return false;
  if (![SyntaxKind.SourceFile, SyntaxKind.ModuleBlock].includes(node.parent.parent?.parent?.kind))
    return false;
  const kind = node.initializer?.kind;
  return kind === undefined || kind === SyntaxKind.CallExpression || kind === SyntaxKind.AsExpression;
}

function isOnlyType({ SyntaxKind }: Enums, declaration: Syntax): boolean {
  const { ClassDeclaration, PropertyDeclaration, Identifier, TypeReference, Decorator } = SyntaxKind;
  const { kind, name, modifiers, heritageClauses, members = [] } = declaration;
  const isField = (member: Syntax): boolean =>
    member.kind === PropertyDeclaration && !member.initializer && !hasModifier(member, Decorator);
  if (kind !== ClassDeclaration || modifiers?.length || heritageClauses?.length || !members.every(isField))
    return false;
  const source = declaration.getSourceFile();
  let isUsed = source.isDeclarationFile;
  eachDescendant(source, (node) => {
    isUsed ||=
      node.kind === Identifier &&
      node !== name &&
      node.text === name?.text &&
      node.parent.kind !== TypeReference;
  });
  return !isUsed;
}
