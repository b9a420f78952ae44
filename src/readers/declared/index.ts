// The reader of declared types: what the TypeScript source says of classes and of the arguments of `typeOf`.
import { dirname } from 'node:path';
import { FixtureError } from '../../errors';
import { classFor, nodeBehind, realClassOf } from '../../model/stand-in';
import type { Declaration, Field, TypeNode } from '../../model/type-tree';
import { type Class, lineageOf } from '../../support/values';
import type { Behaviour, DeclarationReader } from '../declarations';
import type { KnownClasses } from '../reader';
import { Answers } from '../../declarations/answers/answers';
import type { Helpers } from '../../declarations/answers/channel';
import { partsOf, type TypeEntry, type TypeId } from '../../declarations/entries';
import { packageOf, projectOf, textOf } from '../../declarations/files';
import { exportedType } from '../../declarations/matching/exported-type';
import { type Caller, callerOf, Calls } from '../../declarations/matching/calls';
import { Classes } from '../../declarations/matching/classes';
import { loadedModules, testFile, vitest } from '../../declarations/matching/modules';
import { Scripts } from '../../declarations/matching/scripts';
import { prefetch, type Prefetched } from '../../declarations/prefetch/prefetch';
import { quietly } from '../../declarations/prefetch/quietly';
import { mochaTimeouts } from '../../declarations/prefetch/runners';
import { behaviourOf } from './behaviour';
import { Nodes } from './nodes';

export class DeclaredTypes implements DeclarationReader {
  private readonly answers: Answers;
  private readonly known: Classes;
  private readonly nodes: Nodes;
  private readonly calls: Calls;
  private readonly scripts: Scripts;
  /** The type behind each result of `typeOf`, and the results that wait for their class to be loaded. */
  private readonly ids = new WeakMap<Class, TypeId>();
  private readonly waiting = new Map<TypeId, Class>();

  /** @param home Gives the folder of the project in which the tests run. */
  constructor(helpers: Helpers, home = projectOfTests) {
    this.answers = new Answers(helpers, home);
    this.answers.onWait = mochaTimeouts();
    this.scripts = new Scripts(this.answers, () => {
      if (this.answers.closeOutdated()) this.nodes.forget();
      this.known.forget();
      this.calls.forget();
    });
    this.known = new Classes(this.answers, this.scripts);
    this.nodes = new Nodes(this.answers, this.known);
    this.calls = new Calls(this.answers, this.scripts);
  }

  /** Asks for the types that the running test file may need, and loads the modules that Vitest can't load later. */
  async prepare(): Promise<void> {
    const users = loadedModules().filter(
      ({ script }) => !packageOf(script) && textOf(script)?.includes('class-fixture'),
    );
    const sources = [testFile() ?? [], ...users.map(({ script }) => script)]
      .flat()
      .flatMap((script) => this.sourceOf(script) ?? []);
    const prefetched = prefetch(this.answers, sources);
    if (vitest.__vitest_worker__) await this.preload(prefetched);
  }

  declarationOf(type: Class, decorated?: KnownClasses): Declaration | undefined {
    this.known.decorated = decorated ?? this.known.decorated;
    const declared = nodeBehind(type) ? undefined : this.known.declarationOf(type);
    const own = declared && this.nodes.declarationOf(type, declared);
    const base = declared?.hasOpenBase ? lineageOf(type).at(1) : undefined;
    const inherited = base && this.declarationOf(base);
    if (!own || !inherited) return own;
    const isOwn = ({ name }: Field): boolean => own.fields.some((field) => field.name === name);
    return {
      ...own,
      fields: [...inherited.fields.filter((field) => !isOwn(field)), ...own.fields],
      parameters: own.parameters.length > 0 ? own.parameters : inherited.parameters,
    };
  }

  parametersOf(type: Class, method: string): readonly Field[] | undefined {
    const tests = this.known.declarationOf(type)?.tests;
    return tests && Object.hasOwn(tests, method) ? this.nodes.fieldsOf(tests[method]) : undefined;
  }

  nodeOf(type: Class): TypeNode | undefined {
    const declared = nodeBehind(type) ? undefined : this.known.declarationOf(type);
    return declared ? this.nodes.nodeOf(declared.id) : nodeBehind(type);
  }

  dependenciesOf(type: Class): Pick<Declaration, 'parameters' | 'fields'> | undefined {
    const node = nodeBehind(type);
    if (node?.kind === 'class' && node.applied) return node.applied;
    const declared = this.known.declarationOf(realClassOf(type));
    if (!declared?.isOpaque) return this.declarationOf(realClassOf(type));
    const parameters =
      declared.lateParameters && this.answers.entry(this.answers.described(declared.lateParameters));
    return {
      fields: [],
      parameters: this.nodes.fieldsOf(
        parameters && parameters.kind === 'object' ? parameters.fields : declared.parameters,
      ),
    };
  }

  behaviourOf(node: TypeNode): Behaviour | undefined {
    return behaviourOf(node);
  }

  resultAt(callee: (...args: never) => unknown, method: string): TypeNode | undefined {
    const caller = callerOf(callee);
    const id = caller && this.calls.resultAt(caller, method);
    return id === undefined ? undefined : this.nodes.nodeOf(id);
  }

  exportOf(specifier: string, name: string): TypeNode | undefined {
    const id = exportedType(this.answers, specifier, name);
    return id === undefined ? undefined : this.nodes.nodeOf(id);
  }

  classes(): Iterable<unknown> {
    return this.known.loaded();
  }

  classesVersion(): number {
    return this.known.loadedStamp();
  }

  version(): number {
    return this.known.version;
  }

  typeOf(caller: Caller | undefined, text: string | undefined): Class {
    const id = this.calls.typeAt(caller, text);
    if (!this.waiting.has(id)) this.known.expectNew();
    const node = this.nodes.nodeOf(id);
    let type: Class;
    try {
      type = classFor(node);
    } catch (error) {
      if (!(error instanceof FixtureError) || error.code !== 'ASYNC_REQUIRED') throw error;
      // `load` needs something to be given, so the class is looked up only when a value is made.
      type = this.waiting.get(id) ?? classFor({ kind: 'union', members: [node], name: node.name });
      this.waiting.set(id, type);
    }
    this.ids.set(type, id);
    return type;
  }

  async load(type: Class): Promise<void> {
    const real = realClassOf(type);
    const family = nodeBehind(real)
      ? []
      : [real, ...this.known.loaded().filter((each) => each.prototype instanceof real)];
    const declared = [
      this.ids.get(type),
      ...family.map((each) => this.known.declarationOf(each)?.id),
    ].flatMap((id) => id ?? []);
    await this.loadFrom(declared, partsOf);
  }

  private sourceOf(script: string): string | undefined {
    return quietly(() => this.scripts.sourceOf(script));
  }

  /** Loads what the classes and the calls in some files may hold, but not what services depend on. */
  private async preload({ needs, results }: Prefetched): Promise<void> {
    const loaded = new Set(loadedModules().map(({ script }) => script));
    const roots = needs.flatMap(({ file, hasCalls }) => {
      if (!loaded.has(file)) return [];
      this.scripts.note(file, file);
      const calls = hasCalls ? quietly(() => this.answers.ofFile(file).roots) : [];
      const classes = this.answers.classes().filter((each) => each.file === file);
      return [...classes.map(({ id }) => id), ...(calls ?? []).flatMap((id) => id ?? [])];
    });
    await this.loadFrom([...roots, ...results], (entry) => {
      const tests = entry.kind === 'class' ? Object.values(entry.tests ?? {}).flat() : [];
      return 'parameters' in entry && entry.fields.length === 0
        ? tests.map(({ type }) => type)
        : partsOf(entry);
    });
  }

  private async loadFrom(roots: readonly TypeId[], next: (entry: TypeEntry) => TypeId[]): Promise<void> {
    const ids = new Set(roots);
    for (const id of ids) {
      const entry = this.answers.entry(id);
      if (entry?.kind === 'exported') await this.known.loadLater(id, entry);
      if (entry?.kind === 'class')
        await this.known.loadLater(id, entry.suppliers ? { exportPath: [], ...entry } : entry);
      if (entry && !(entry.kind === 'class' && entry.isOpaque)) for (const part of next(entry)) ids.add(part);
    }
  }
}

/** That of the test file, where a runner tells it, and otherwise that of the working folder. */
function projectOfTests(): string {
  const file = testFile();
  return (
    (file && !packageOf(file) && projectOf(dirname(file))) || (projectOf(process.cwd()) ?? process.cwd())
  );
}
