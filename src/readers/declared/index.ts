// The reader of declared types: what the TypeScript source says of classes and of the arguments of `typeOf`.
import { FixtureError } from '../../errors';
import { classFor, nodeBehind, realClassOf } from '../../model/stand-in';
import type { Declaration, Field } from '../../model/type-tree';
import { type Class, lineageOf } from '../../support/values';
import type { DeclarationReader } from '../declarations';
import type { KnownClasses } from '../reader';
import { type Caller, Calls } from './calls';
import { Classes } from './classes';
import { partsOf, type TypeEntry, type TypeId } from './digest';
import { Digests } from './digests';
import { packageOf, projectOf } from './files';
import { loadedModules } from './modules';
import { Nodes } from './nodes';
import { Scripts } from './scripts';

export class DeclaredTypes implements DeclarationReader {
  private readonly digests: Digests;
  private readonly known: Classes;
  private readonly nodes: Nodes;
  private readonly calls: Calls;
  private readonly scripts: Scripts;
  /** The type behind each result of `typeOf`, and the results that wait for their class to be loaded. */
  private readonly ids = new WeakMap<Class, TypeId>();
  private readonly waiting = new Map<TypeId, Class>();

  /** @param describer The path of the child process's script. */
  constructor(describer: string) {
    this.digests = new Digests(describer);
    this.scripts = new Scripts(this.digests, () => {
      if (this.digests.closeOutdated()) this.nodes.forget();
      this.known.forget();
      this.calls.forget();
    });
    this.known = new Classes(this.digests, this.scripts);
    this.nodes = new Nodes(this.digests, this.known);
    this.calls = new Calls(this.digests, this.scripts);
  }

  /** Describes the projects of these folders now, so that no test has to wait for the compiler. */
  prepare(folders: readonly string[]): void {
    const projects = folders.flatMap((folder) => (packageOf(folder) ? [] : (projectOf(folder) ?? [])));
    for (const project of new Set(projects)) this.digests.prepare(project);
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

  classes(): Iterable<unknown> {
    return this.known.loaded();
  }

  classesStamp(): number {
    return this.known.loadedStamp();
  }

  stamp(): number {
    return this.known.stamp;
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

  /** Loads what the classes and the calls in the user's loaded modules may hold, but not what services depend on. */
  async preload(): Promise<void> {
    const roots = loadedModules().flatMap(({ script }) => {
      const contents = this.digests
        .all()
        .map(({ files }) => files[script]?.contents)
        .find((each) => each !== undefined);
      if (!contents) return [];
      this.scripts.note(script, script);
      const own = contents.classes.filter((id) =>
        this.digests.classes().some((each) => each.id === id && each.file === script),
      );
      return [...own, ...contents.calls.flatMap(({ type }) => type ?? [])];
    });
    await this.loadFrom(roots, (entry) => {
      const tests = entry.kind === 'class' ? Object.values(entry.tests ?? {}).flat() : [];
      return 'parameters' in entry && entry.fields.length === 0
        ? tests.map(({ type }) => type)
        : partsOf(entry);
    });
  }

  private async loadFrom(roots: readonly TypeId[], next: (entry: TypeEntry) => TypeId[]): Promise<void> {
    const ids = new Set(roots);
    for (const id of ids) {
      const entry = this.digests.entry(id);
      if (entry?.kind === 'class') await this.known.loadLater(id, entry);
      if (entry && !(entry.kind === 'class' && entry.isOpaque)) for (const part of next(entry)) ids.add(part);
    }
  }
}
