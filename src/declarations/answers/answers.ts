// The answers that the tests' process has open. It takes them from the cache, and asks the compiler where that won't do.
import { dirname } from 'node:path';
import { performance } from 'node:perf_hooks';
import { FixtureError } from '../../errors';
import type { ClassEntry, TypeEntry, TypeId } from '../entries';
import { DECLARATION, packageOf, projectOf } from '../files';
import type { Places } from '../places';
import {
  type AnswerTo,
  firstOf,
  type FollowUp,
  type Question,
  type Request,
  routeTo,
  type TypeQuestion,
  type Types,
} from '../questions';
import { type Helpers, send } from './channel';
import type { Imported } from './globals';
import { Disk } from './inputs';
import { type Kept, Store } from './store';

export interface DeclaredClass extends ClassEntry {
  readonly id: TypeId;
}

/** An entry, and the first answer that had it. */
interface Found {
  readonly entry: TypeEntry;
  readonly question: TypeQuestion;
  readonly answer: Types;
  /** Whether it is a class of another project than the one that was asked. */
  readonly isForeign: boolean;
}

export class Answers {
  /** Told how long each piece of `untimed` work took. */
  onWait: ((ms: number) => void) | undefined;
  private disk = new Disk();
  private isNewRun = true;
  private isWaiting = false;
  private readonly stores = new Map<string, Store>();
  private readonly projects = new Map<string, string>();
  private readonly open = new Map<string, { question: Question; outcome: Kept | FixtureError }>();
  private readonly found = new Map<TypeId, Found>();
  private readonly classList: DeclaredClass[] = [];

  /** @param home Gives the folder of the project in which the tests run. Libraries are read as its program has them. */
  constructor(
    private readonly helpers: Helpers,
    readonly home: () => string,
  ) {}

  ofFile(file: string): Types {
    return this.ask({ kind: 'file', project: this.projectOf(file), file });
  }

  ofName(file: string, name: string): Types {
    return this.ask({ kind: 'name', project: this.projectOf(file), file, name });
  }

  placesIn(file: string): Places {
    return this.ask({ kind: 'places', project: this.projectOf(file), file });
  }

  ofMethodCalls(file: string): Types {
    return this.ask({ kind: 'calls', project: this.projectOf(file), file });
  }

  /** The id of the type that a postponed entry stands for, or of the entry that lists a type's members. */
  followUp(id: TypeId, wants: FollowUp['wants'] = 'type'): TypeId {
    this.entry(id);
    const { question, answer } = this.found.get(id) as Found;
    const route = routeTo(answer, id);
    return this.ask({ kind: 'follow-up', wants, about: question, version: answer.version, route })
      .roots[0] as TypeId;
  }

  /** The id itself, unless it is postponed. */
  described(id: TypeId): TypeId {
    return this.entry(id)?.kind === 'postponed' ? this.described(this.followUp(id)) : id;
  }

  entry(id: TypeId): TypeEntry | undefined {
    const found = this.found.get(id);
    if (!found?.isForeign) return found?.entry;
    this.ofFile((found.entry as ClassEntry).file);
    return this.found.get(id)?.entry;
  }

  openForeignClasses(): void {
    for (const id of this.found.keys()) this.entry(id);
  }

  /** Those in the answers so far. */
  classes(): readonly DeclaredClass[] {
    return this.classList;
  }

  /** The folder of the project whose options apply to a file. */
  projectOf(file: string): string {
    if (DECLARATION.test(file) || packageOf(file)) return this.home();
    const folder = dirname(file);
    if (!this.projects.has(folder)) this.projects.set(folder, projectOf(folder) ?? folder);
    return this.projects.get(folder) as string;
  }

  storeOf(project: string): Store {
    if (!this.stores.has(project))
      this.stores.set(project, new Store(project, this.helpers.describer, this.disk));
    return this.stores.get(project) as Store;
  }

  /** The stores of some projects, of the tests' own, and of those that belong with any of them. */
  storesAround(...projects: string[]): Store[] {
    const folders = new Set([this.home(), projectOf(process.cwd()) ?? this.home(), ...projects]);
    const stores: Store[] = [];
    for (const folder of folders) {
      try {
        stores.push(this.storeOf(folder));
        for (const companion of this.storeOf(folder).project.companions) folders.add(companion);
      } catch (error) {
        // A broken tsconfig is reported where a type of its project is needed.
        if (!(error instanceof FixtureError) || projects.includes(folder)) throw error;
      }
    }
    return stores;
  }

  /** Whether the imports of the tests' project lead to a file that is not its own. */
  isImported(file: string): boolean {
    const store = this.storeOf(this.home());
    const globals =
      store.globals() ??
      store.useImported(this.request({ kind: 'imports', project: this.home() }) as Imported, false);
    return file in globals.imported.files;
  }

  /** Looks at the files anew, as a runner's watch mode needs. True if that has closed the answers. */
  closeOutdated(): boolean {
    this.disk = new Disk();
    this.isNewRun = true;
    this.stores.clear();
    this.projects.clear();
    const isOutdated = [...this.open.values()].some(
      ({ question, outcome }) =>
        outcome instanceof FixtureError ||
        this.storeOf(firstOf(question).project).check(outcome.basis) === 'changed',
    );
    if (!isOutdated) return false;
    this.open.clear();
    this.found.clear();
    this.classList.length = 0;
    return true;
  }

  /** Runs a step of reading types that may be slow, and that should not count towards a test's time-out. */
  untimed<T>(work: () => T): T {
    if (this.isWaiting) return work();
    const start = performance.now();
    this.isWaiting = true;
    try {
      return work();
    } finally {
      this.isWaiting = false;
      this.onWait?.(performance.now() - start);
    }
  }

  private ask<Q extends Question>(question: Q): AnswerTo<Q> {
    const key = JSON.stringify(question);
    if (!this.open.has(key))
      this.open.set(key, { question, outcome: this.untimed(() => this.outcomeOf(question)) });
    const { outcome } = this.open.get(key) ?? {};
    if (outcome instanceof FixtureError) throw outcome;
    return outcome?.answer as AnswerTo<Q>;
  }

  private outcomeOf(question: Question): Kept | FixtureError {
    try {
      const kept = this.storeOf(firstOf(question).project).find(question) ?? (this.request(question) as Kept);
      if (question.kind !== 'places') this.add(question, kept.answer as Types);
      return kept;
    } catch (error) {
      if (error instanceof FixtureError) return error;
      throw error;
    }
  }

  private add(question: TypeQuestion, answer: Types): void {
    for (const id in answer.entries) {
      const earlier = this.found.get(id);
      if (earlier && !earlier.isForeign) continue;
      const entry = answer.entries[id];
      const isForeign = this.isForeign(entry, question);
      if (earlier && isForeign) continue;
      this.found.set(id, { entry, question, answer, isForeign });
      if (entry.kind === 'class' && !isForeign) this.classList.push({ ...entry, id });
    }
  }

  /** A class is described with the options of its own project, so that it doesn't matter which answer came first. */
  private isForeign(entry: TypeEntry, question: TypeQuestion): boolean {
    if (entry.kind !== 'class' || DECLARATION.test(entry.file) || packageOf(entry.file)) return false;
    return this.projectOf(entry.file) !== firstOf(question).project;
  }

  private request(question: Request['question']): unknown {
    const reply = this.untimed(() => send(this.helpers, { question, isNewRun: this.isNewRun }));
    this.isNewRun = false;
    if ('answer' in reply) return reply.answer;
    throw new FixtureError('NO_METADATA', reply.reason, { fix: reply.fix });
  }
}
