// A file's declarations, by the names under which other code can get at them.
import { basename } from 'node:path';
import { once } from '../../../support/once';
import { asJavaScript, JAVASCRIPT } from '../../files';
import { importsIn, moduleName, wordsIn } from '../../project/scan';
import type { Enums, SourceFile, Syntax } from '../api';
import { hasModifier } from '../syntax';
import { ALL, type Mentions, mentionsOf } from './mentions';

/** A declaration, or one name of an import or an export. */
export interface Part {
  /** Its offset in the file. */
  readonly at: number;
  readonly mentions: () => Mentions;
  /** For `import * as name`: the specifier. */
  readonly namespaceOf?: string;
  /** Set where it is both a type and a value, so that no global of its name shows through. */
  readonly hidesGlobal?: boolean;
  /** Set for an export that the file may not really have, so that an `export *` may be what gives that name. */
  readonly isUnsure?: boolean;
  /** For a declaration in `declare module 'x'` that adds to that module: the specifier. */
  readonly augments?: string;
}

/** The name under which `export =` is listed. */
export const WHOLE_EXPORT = '=';

/**
 * A key is `local:` and a name at the top of the file, `export:` and an exported name, `global:` and a name that any
 * file sees, or `added:` and a name that it adds to another module. `global:module:x` is a declared module.
 */
export class Outline {
  /** The specifiers of its `export * from`. */
  readonly stars: string[] = [];
  private readonly parts = new Map<string, Part[]>();

  constructor(
    readonly enums: Enums,
    readonly source: SourceFile,
  ) {
    if (JAVASCRIPT.test(source.fileName) || source.fileName.endsWith('.json')) this.addAsWhole();
    else for (const statement of source.statements ?? []) this.addStatement(statement);
  }

  partsAt(key: string): readonly Part[] {
    const keys =
      key === `export:${ALL}` ? [...this.parts.keys()].filter((each) => each.startsWith('export:')) : [key];
    return keys.flatMap((each) => this.parts.get(each) ?? []);
  }

  /** The names that it adds to other modules. */
  addedNames(): string[] {
    return [...this.parts.keys()].flatMap((key) => /^added:(.*)/.exec(key)?.[1] ?? []);
  }

  partOf(node: Syntax, withBodies = false): Part {
    return { at: node.pos, mentions: once(() => mentionsOf(this.enums, this.source, node, withBodies)) };
  }

  private add(key: string, part: Part): void {
    this.parts.set(key, [...(this.parts.get(key) ?? []), part]);
  }

  /** JavaScript has its types in comments, so all of it counts. */
  private addAsWhole(): void {
    const { text } = this.source;
    const specifiers = [...text.matchAll(/\b(?:import|require)\s*\(\s*['"]([^'"]+)/g)].map(
      ([, each]) => each,
    );
    const imports = [...specifiers, ...importsIn(text).map(({ specifier }) => specifier)];
    this.add(
      `export:${WHOLE_EXPORT}`,
      link(
        0,
        text,
        wordsIn(text),
        imports.map((each) => [each, ALL]),
      ),
    );
  }

  private addStatement(node: Syntax): void {
    const kinds = this.enums.SyntaxKind;
    const isModule = Boolean(this.source.externalModuleIndicator);
    if (node.kind === kinds.ImportDeclaration) return this.addImport(node);
    if (node.kind === kinds.ExportDeclaration) return this.addExport(node);
    const part = this.partOf(node);
    if (node.kind === kinds.ExportAssignment) {
      const name = node.isExportEquals ? WHOLE_EXPORT : 'default';
      if (node.expression?.kind === kinds.Identifier)
        this.addExportedAs(node.pos, node.expression.text, name);
      return this.add(`export:${name}`, part);
    }
    if (node.kind === kinds.NamespaceExportDeclaration)
      return this.add(
        `global:${node.name?.text}`,
        link(node.pos, 'namespace', [], [[`./${basename(asJavaScript(this.source.fileName))}`, ALL]]),
      );
    if (this.isAmbient(node)) return this.addAmbient(node, isModule);

    const own = {
      ...part,
      hidesGlobal: isModule && [kinds.ClassDeclaration, kinds.EnumDeclaration].includes(node.kind),
    };
    const isDefault = hasModifier(node, kinds.DefaultKeyword);
    const isExported = hasModifier(node, kinds.ExportKeyword) && !isDefault;
    if (isDefault)
      this.add('export:default', node.name ? link(node.pos, 'default', this.namesOf(node), []) : own);
    for (const name of this.namesOf(node)) {
      this.add(`${isModule ? 'local' : 'global'}:${name}`, own);
      // A declaration file may export what it declares without the keyword.
      if (isModule && (isExported || this.source.isDeclarationFile))
        this.add(`export:${name}`, {
          ...link(node.pos, `export ${name}`, [name], []),
          isUnsure: !isExported,
        });
    }
  }

  /** A class is loaded by the name that it is exported as, and other files add to a declaration by that name. */
  private addExportedAs(at: number, local: string | undefined, exported = ''): void {
    this.add(`local:${local}`, link(at, `${local} as ${exported}`, [exported], []));
  }

  private isAmbient({ kind, name }: Syntax): boolean {
    const { ModuleDeclaration, StringLiteral } = this.enums.SyntaxKind;
    return kind === ModuleDeclaration && (name?.kind === StringLiteral || name?.text === 'global');
  }

  /**
   * `declare global` and `declare module 'x'`, also inside one another.
   * @param adds Whether a declared module adds to one that is there, as it does anywhere but at the top of a script.
   * @param around The declared module that holds it. The statements of one see one another, so they go together.
   */
  private addAmbient(node: Syntax, adds: boolean, around?: Part): void {
    const specifier = node.name?.kind === this.enums.SyntaxKind.StringLiteral ? node.name.text : undefined;
    const whole =
      specifier === undefined
        ? around
        : { ...(around ?? this.partOf(node)), augments: adds ? specifier : undefined };
    if (whole && specifier !== undefined) this.add(`global:${moduleName(specifier)}`, whole);
    for (const inner of node.body?.statements ?? []) {
      if (this.isAmbient(inner)) this.addAmbient(inner, true, whole);
      else if (specifier === undefined || adds)
        for (const name of this.namesOf(inner))
          this.add(`${specifier === undefined ? 'global' : 'added'}:${name}`, whole ?? this.partOf(inner));
    }
  }

  private addImport({ pos, importClause: clause, moduleSpecifier }: Syntax): void {
    const specifier = moduleSpecifier?.text ?? '';
    const bind = (local: Syntax | undefined, name = ALL): void => {
      const part = link(
        pos,
        `${local?.text} is ${name} of ${specifier}`,
        [],
        name === ALL ? [] : [[specifier, name]],
      );
      if (local)
        this.add(`local:${local.text}`, { ...part, namespaceOf: name === ALL ? specifier : undefined });
    };
    bind(clause?.name, 'default');
    bind(clause?.namedBindings?.name);
    for (const { name, propertyName } of clause?.namedBindings?.elements ?? [])
      bind(name, (propertyName ?? name)?.text);
  }

  private addExport({ pos, exportClause: clause, moduleSpecifier }: Syntax): void {
    const specifier = moduleSpecifier?.text;
    if (!clause) return void this.stars.push(specifier ?? '');
    for (const { name, propertyName } of clause.elements ?? [clause]) {
      const inner = clause.elements ? ((propertyName ?? name)?.text ?? '') : ALL;
      const text = `${name?.text} is ${inner} of ${specifier}`;
      if (!specifier) this.addExportedAs(pos, inner, name?.text);
      this.add(
        `export:${name?.text}`,
        specifier ? link(pos, text, [], [[specifier, inner]]) : link(pos, text, [inner], []),
      );
    }
  }

  /** The names that a statement declares, or adds to as `make.version = 1` does. */
  namesOf(node: Syntax): string[] {
    const kinds = this.enums.SyntaxKind;
    const inner = node.declarationList?.declarations ?? node.name?.elements;
    if (inner) return inner.flatMap((each) => this.namesOf(each));
    if (node.kind !== kinds.ExpressionStatement) return node.name?.text === undefined ? [] : [node.name.text];
    const target =
      node.expression?.kind === kinds.BinaryExpression ? node.expression.left?.expression : undefined;
    return target?.kind === kinds.Identifier ? [target.text ?? ''] : [];
  }
}

/** A part that only leads to others. */
export function link(at: number, text: string, names: readonly string[], imports: Mentions['imports']): Part {
  return {
    at,
    mentions: once(() => ({
      names: new Map(names.map((name) => [name, new Set([ALL])])),
      imports,
      text: () => text,
    })),
  };
}
