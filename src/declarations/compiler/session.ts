// What the compiler's process keeps between questions, for as long as no file that it has read changes.
import { existsSync, writeSync } from 'node:fs';
import { join, relative } from 'node:path';
import { isatty } from 'node:tty';
import { Disk } from '../answers/inputs';
import { withLock } from '../answers/lock';
import { keyOf, Store } from '../answers/store';
import { ancestorsOf } from '../files';
import { firstOf, type Question, type Request } from '../questions';
import type { Compiler } from './api';
import { Describer } from './describer';
import { findTypeScript, openCompiler } from './installed-compiler';

const STANDARD_ERROR = 2;
const ERASE_LINE = '\r\x1b[K';
const LOCK_FILES = [
  'package-lock.json',
  'yarn.lock',
  'pnpm-lock.yaml',
  'bun.lock',
  'node_modules/.package-lock.json',
];

export class Session {
  private readonly disk = new Disk();
  private readonly stores = new Map<string, Store>();
  private readonly describers = new Map<Store, Describer>();
  private readonly compilers = new Map<string | undefined, Compiler>();

  /**
   * @param script The one that this process was started with.
   * @param ownFiles All of this package's that it has loaded.
   */
  constructor(
    private readonly script: string,
    private readonly ownFiles: readonly string[],
  ) {}

  /** Asked as another test file, or another round of a watch mode, begins. */
  isOutdated(): boolean {
    for (const describer of this.describers.values()) describer.grows = false;
    const disk = new Disk();
    const hasChanged = ([folder, old]: [string, Store]): boolean => {
      const store = new Store(folder, this.script, disk);
      return store.source() !== old.source() || store.globals()?.version !== old.globals()?.version;
    };
    try {
      return !this.disk.renew() || [...this.stores].some(hasChanged);
    } catch {
      // A tsconfig has been broken. That is reported where a type of its project is needed.
      return true;
    }
  }

  async answer(question: Request['question']): Promise<unknown> {
    const folder = question.kind === 'imports' ? question.project : firstOf(question).project;
    const store = this.stores.get(folder) ?? new Store(folder, this.script, this.disk);
    this.stores.set(folder, store);
    if (question.kind === 'imports') return (await this.globalsOf(store)).imported;
    return withLock(`${store.cache.fileOf(keyOf(question))}.lock`, async () => {
      // Another process may have done the work while this one waited.
      return store.find(question) ?? (await this.compile(question, store));
    });
  }

  close(): undefined {
    for (const compiler of this.compilers.values()) compiler.close();
    return undefined;
  }

  private async compile(question: Question, store: Store): Promise<unknown> {
    say(`class-fixture: reading the types of ${relative('.', firstOf(question).file)}…`);
    try {
      const describer = await this.describerOf(store);
      if (question.kind !== 'places') await this.globalsOf(store);
      const old = store.find(question, describer.holds);
      if (old) return old;
      const kept = describer.answer(question);
      store.keep(question, kept);
      return kept;
    } finally {
      say('');
    }
  }

  private async globalsOf(store: Store): Promise<ReturnType<Describer['globals']>> {
    const follow = async (): ReturnType<Session['globalsOf']> =>
      store.globals() ?? (await this.describerOf(store)).globals();
    return store.globals() ?? withLock(`${store.cache.fileOf('imports')}.lock`, follow);
  }

  private async describerOf(store: Store): Promise<Describer> {
    const known = this.describers.get(store);
    if (known) return known;
    const { folder } = store.project;
    const manifest = findTypeScript(folder);
    const compiler =
      this.compilers.get(manifest) ??
      (await openCompiler(manifest, folder, (file) => this.disk.textOf(file)));
    this.compilers.set(manifest, compiler);
    const locks = ancestorsOf(folder).flatMap((each) => LOCK_FILES.map((name) => join(each, name)));
    const always = [...this.ownFiles, manifest ?? '', ...locks.filter((file) => existsSync(file))];
    const describer = new Describer(compiler, store, this.disk, always);
    this.describers.set(store, describer);
    return describer;
  }
}

function say(text: string): void {
  if (isatty(STANDARD_ERROR)) writeSync(STANDARD_ERROR, ERASE_LINE + text);
}
