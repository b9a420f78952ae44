// Answers one question from a program, and then the follow-ups about that answer.
import { linksOf, type TypeEntry, type TypeId } from '../entries';
import { type FirstQuestion, type FollowUp, idAt, type Types } from '../questions';
import {
  declarationsOf,
  membersOf,
  type Program,
  type SourceFile,
  type Syntax,
  type TypeSymbol,
} from './api';
import { methodCallsIn, subjectsIn } from './subjects';
import { eachDescendant, isClassSyntax, original, symbolAt } from './syntax';
import { TypeWriter } from './writers/type-writer';
import { sortUnions } from './writers/union-order';

export class Description {
  readonly first: Types;
  /** The scripts that were read, beside the program's files. */
  readonly scripts = new Set<string>();
  private readonly writer: TypeWriter;
  private readonly sorted = new Set<TypeEntry>();

  constructor(
    private readonly program: Program,
    question: FirstQuestion,
    private readonly version: string,
    textOf: (script: string) => string | undefined,
  ) {
    this.writer = new TypeWriter(program, (script) => (this.scripts.add(script), textOf(script)));
    const source = program.sourceFile(question.file);
    const roots = source ? this.rootsFor(question, source) : [];
    this.first = this.answerOf(roots);
  }

  /** @param earlier The answer that the route is through: the first, or that to another follow-up. */
  followUp(earlier: Types, { route, wants }: FollowUp): Types {
    const { table, services } = this.writer;
    const id = idAt(earlier, route);
    const type = table.types.get(id);
    return this.answerOf(
      [wants === 'members' && type ? table.add(services.membersOf(type)) : table.resume(id)],
      this.first,
    );
  }

  private rootsFor(question: FirstQuestion, source: SourceFile): (TypeId | null)[] {
    if (question.kind === 'file') return this.subjectsOf(source);
    if (question.kind === 'name') return this.named(source, question.name);
    const { table } = this.writer;
    return methodCallsIn(this.program, source).map(({ call }) =>
      table.postpone(() => table.idOf(this.program.checker.getTypeAtLocation(call))),
    );
  }

  /** @param known An answer that the asker has. Its classes aren't repeated. */
  private answerOf(roots: readonly (TypeId | null)[], known?: Types): Types {
    const { table } = this.writer;
    table.finish();
    const unsorted = Object.keys(table.entries).filter((id) => !this.sorted.has(table.entries[id]));
    sortUnions(table.entries, unsorted);
    for (const id of unsorted) this.sorted.add(table.entries[id]);
    const entries: Record<TypeId, TypeEntry> = {};
    const ids = new Set(roots);
    for (const id of ids) {
      if (id === null || !(id in table.entries) || known?.entries[id]?.kind === 'class') continue;
      entries[id] = table.entries[id];
      for (const link of linksOf(entries[id])) ids.add(link);
    }
    return { roots, entries, version: this.version };
  }

  private subjectsOf(source: SourceFile): (TypeId | null)[] {
    const { program } = this;
    const { classes, calls } = subjectsIn(program, source);
    const symbols = classes.map((node) =>
      isClassSyntax(program, node) ? this.symbolOfClass(node) : symbolAt(program, node.name),
    );
    // The entry point of a library declares little itself.
    const exported = source.isDeclarationFile
      ? this.exportsOf(source).map((each) => original(program, each))
      : [];
    return [
      ...calls.map((call) => this.argumentOf(call)),
      ...[...symbols, ...exported].flatMap((each) => this.classOf(each) ?? []),
    ];
  }

  private named(source: SourceFile, name: string): TypeId[] {
    const bindings = (source.statements ?? []).flatMap(({ importClause: clause }) => [
      clause,
      ...(clause?.namedBindings?.elements ?? []),
    ]);
    const declared = [...bindings, ...subjectsIn(this.program, source).classes].filter(
      (node) => node?.name?.text === name,
    );
    const symbols = [
      ...declared.map((node) => symbolAt(this.program, node?.name)),
      ...this.exportsOf(source).flatMap((each) => (each.name === name ? original(this.program, each) : [])),
    ];
    return [...new Set(symbols)].flatMap((each) => this.classOf(each) ?? this.interfaceOf(each) ?? []);
  }

  private interfaceOf(symbol: TypeSymbol | undefined): TypeId | undefined {
    const { checker, SymbolFlags } = this.program;
    const isInterface = symbol && symbol.flags & SymbolFlags.Interface;
    return isInterface
      ? this.writer.table.postpone(() => this.writer.table.idOf(checker.getDeclaredTypeOfSymbol(symbol)))
      : undefined;
  }

  private exportsOf(source: SourceFile): TypeSymbol[] {
    const module = this.program.checker.getSymbolAtLocation(source);
    return module
      ? this.program.checker.getExportsOfModule(module).toSorted((a, b) => (a.name < b.name ? -1 : 1))
      : [];
  }

  private classOf(symbol: TypeSymbol | undefined): TypeId | undefined {
    const { checker, SymbolFlags, SyntaxKind } = this.program;
    const { classes } = this.writer;
    const variable = declarationsOf(symbol).find(({ kind }) => kind === SyntaxKind.VariableDeclaration);
    if (symbol && variable) return classes.idOfVariable(symbol, variable);
    const instance =
      symbol && symbol.flags & SymbolFlags.Class ? checker.getDeclaredTypeOfSymbol(symbol) : undefined;
    return instance && classes.declarationOf(instance) ? classes.idOf(instance) : undefined;
  }

  /** The type of a mixin is an intersection of the class and its base. */
  private symbolOfClass(node: Syntax): TypeSymbol | undefined {
    const { checker, TypeFlags } = this.program;
    const type = checker.getTypeAtLocation(node);
    const symbols = (type.flags & TypeFlags.Intersection ? membersOf(type) : [type]).map((each) =>
      each.getSymbol(),
    );
    return symbols.find((symbol) => declarationsOf(symbol).includes(node));
  }

  /** `null` where a call of `typeOf` has no type argument, or one that depends on a type parameter. */
  private argumentOf(call: Syntax): TypeId | null {
    const written = call.typeArguments?.[0];
    if (written === undefined || this.usesOuterParameter(written)) return null;
    return this.writer.fields.idOf(this.program.checker.getTypeFromTypeNode(written), written);
  }

  /** Whether a type depends on a type parameter of the function or the class around it. */
  private usesOuterParameter(written: Syntax): boolean {
    const nodes = [written];
    eachDescendant(written, (node) => nodes.push(node));
    return nodes.some(({ typeName }) => {
      const symbol = symbolAt(this.program, typeName);
      const isParameter = symbol !== undefined && symbol.flags & this.program.SymbolFlags.TypeParameter;
      return isParameter && declarationsOf(symbol).some(({ pos }) => pos < written.pos || pos > written.end);
    });
  }
}
