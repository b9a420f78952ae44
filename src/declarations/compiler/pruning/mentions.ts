// What the type of a declaration can depend on, going by its syntax: the names and imports that it mentions, and the
// text that counts. Decorators don't, nor does code whose type is written out. Whatever the checker infers from does.
import { IMPORT_META } from '../../answers/globals';
import type { Enums, SourceFile, Syntax } from '../api';

/** Stands for all of a module's exports, or all of a namespace's members. */
export const ALL = '*';

export interface Mentions {
  /** Each name, with the members that are taken of it, as `Prisma` with `User`. */
  readonly names: ReadonlyMap<string, ReadonlySet<string>>;
  readonly imports: readonly (readonly [specifier: string, name: string])[];
  /** Without layout, and without the comments that have no tags. */
  text(): string;
}

const COMMENT = /\/\/.*|\/\*[^]*?\*\//g;
const TRIVIA = /(?:\s+|\/\/.*|\/\*[^]*?\*\/)*/y;

/** @param withBodies Whether code counts too, as it does for the type of an expression inside it. */
export function mentionsOf(
  { SyntaxKind: kinds }: Enums,
  source: SourceFile,
  root: Syntax,
  withBodies: boolean,
): Mentions {
  const names = new Map<string, Set<string>>();
  const imports: [string, string][] = [];
  const members: string[] = [];
  /** The stretches whose text is not to be tidied: literals, and what doesn't count, with its stand-in. */
  const stretches: [node: Syntax, standIn?: string][] = [];

  const mention = (name = '', member = ALL): void =>
    void names.set(name, (names.get(name) ?? new Set<string>()).add(member));

  function visit(node: Syntax): void {
    const { kind } = node;
    if (kind === kinds.Identifier) return mention(node.text);
    if (kind === kinds.Decorator) return void stretches.push([node, '@']);
    if (kind === kinds.MetaProperty) return mention(IMPORT_META);
    if (node.text !== undefined) return void stretches.push([node]);
    const owner =
      kind === kinds.QualifiedName
        ? node.left
        : kind === kinds.PropertyAccessExpression
          ? node.expression
          : undefined;
    if (owner) {
      const member = (node.right ?? node.name)?.text;
      members.push(member ?? '');
      return owner.kind === kinds.Identifier ? mention(owner.text, member) : visit(owner);
    }
    imports.push(...importsAt(node));
    const skipped = withBodies ? undefined : skippedIn(node);
    const isReference = kind === kinds.ShorthandPropertyAssignment || kind === kinds.ExportSpecifier;
    const name = isReference ? undefined : node.name;
    node.forEachChild((child) => {
      if (child === skipped) stretches.push([child, '…']);
      else if (child === name && child.kind === kinds.Identifier) members.push(child.text ?? '');
      else visit(child);
    });
  }

  /** The child that has no bearing on a node's type. */
  function skippedIn(node: Syntax): Syntax | undefined {
    switch (node.kind) {
      case kinds.PropertyDeclaration:
      case kinds.Parameter:
        return node.type && node.initializer;
      case kinds.Constructor:
      case kinds.ClassStaticBlockDeclaration:
        // A property with neither a type nor a value gets the type of what is assigned to it there.
        return node.parent.members?.some(
          (each) => each.kind === kinds.PropertyDeclaration && !each.type && !each.initializer,
        )
          ? undefined
          : node.body;
      case kinds.SetAccessor:
        return node.body;
      case kinds.FunctionDeclaration:
      case kinds.FunctionExpression:
      case kinds.ArrowFunction:
      case kinds.MethodDeclaration:
      case kinds.GetAccessor:
        return node.type && node.body;
      default:
        return undefined;
    }
  }

  /** `import('x')` as a type or a call, and the imports inside `declare module`. */
  function importsAt(node: Syntax): [string, string][] {
    const of = (specifier: Syntax | undefined, name = ALL): [string, string][] =>
      specifier?.text === undefined || specifier.kind === kinds.Identifier ? [] : [[specifier.text, name]];
    switch (node.kind) {
      case kinds.ImportType: {
        let first = node.qualifier;
        while (first?.left) first = first.left;
        return of(node.argument?.literal, first?.text);
      }
      case kinds.CallExpression:
        return node.expression?.kind === kinds.ImportKeyword ? of(node.arguments?.[0]) : [];
      case kinds.ExternalModuleReference:
        return of(node.expression);
      case kinds.ImportDeclaration:
      case kinds.ExportDeclaration:
        return of(node.moduleSpecifier);
      default:
        return [];
    }
  }

  function text(): string {
    let [at, result] = [root.pos, ''];
    for (const [{ pos, end }, standIn] of stretches) {
      TRIVIA.lastIndex = pos;
      const start = Math.min(end, pos + (TRIVIA.exec(source.text)?.[0].length ?? 0));
      result += tidy(source.text.slice(at, start));
      // One more decorator makes no difference.
      if (standIn !== '@' || !result.endsWith('@')) result += standIn ?? source.text.slice(start, end);
      at = end;
    }
    return result + tidy(source.text.slice(at, root.end));
  }

  visit(root);
  // Any global may be read off this one.
  if (names.has('globalThis')) for (const member of members) mention(member);
  return { names, imports, text };
}

/** For text that holds no literal. A line break may end a statement, so it stays. */
function tidy(text: string): string {
  return text
    .replace(COMMENT, (comment) => (comment.startsWith('/**') && comment.includes('@') ? comment : ' '))
    .replace(/\s+/g, (space) => (space.includes('\n') ? '\n' : ' '))
    .trim();
}
