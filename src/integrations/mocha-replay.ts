import { refreshAmbient, sharedState } from '../random/ambient';
import { evaluatingFile, fileIdOf } from '../replay/files';
import { withHint } from '../replay/hint';
import { Journal } from '../replay/journal';
import { track } from '../replay/tracking';
import { JournalTree } from '../replay/tree';

interface MochaNode {
  readonly title: string;
  readonly file?: string;
  readonly parent?: MochaSuite;
}

interface MochaSuite extends MochaNode {
  readonly root: boolean;
  readonly tests: readonly Runnable[];
  readonly suites: readonly MochaSuite[];
}

/** A test or a hook. */
interface Runnable extends MochaNode {
  readonly type: 'test' | 'hook';
  readonly parent: MochaSuite;
  readonly ctx?: { readonly currentTest?: Runnable };
  /** For a retry, which is a copy, the test's first try. */
  retriedTest?(): Runnable | undefined;
  run: (this: Runnable, done: (error?: unknown) => void) => unknown;
}

/** Knows what mocha is running, and the journal for it. */
class MochaReplay {
  private running: Journal | undefined;
  private readonly ofTests = new WeakSet<Journal>();
  private readonly patched = new WeakSet<object>();
  /** By file, for what its top-level code and its `describe` bodies draw. Watch mode loads a module anew. */
  private readonly loads = new Map<string, { readonly module: unknown; readonly journal: Journal }>();
  /** By file, for the hooks outside any suite. */
  private readonly tops = new Map<string | undefined, Journal>();
  /** Every spec file that has been run, as against the modules that they import. */
  private readonly specs = new Set<string | undefined>();
  private readonly tree = new JournalTree<MochaNode>({
    parentOf: ({ parent }) => (parent?.root ? undefined : parent),
    peersOf: ({ parent, file }) =>
      [...(parent?.tests ?? []), ...(parent?.suites ?? [])].filter(
        (peer) => !parent?.root || peer.file === file,
      ),
    titleOf: (node) => `${'tests' in node ? 'suite' : 'test'} ${node.title}`,
    fileOf: ({ file }) => this.topOf(file),
  });

  follow(): void {
    refreshAmbient();
    track({
      current: () => this.running ?? this.loading(),
      isOfTest: (journal) => this.ofTests.has(journal),
    });
  }

  /** Root hooks see neither a suite's `before` hooks nor the failures of hooks, but all go through one method. */
  begin(hook: Runnable): void {
    this.tops.clear();
    for (const { file } of [...hook.parent.tests, ...hook.parent.suites]) this.specs.add(file);
    let prototype = hook;
    while (!Object.hasOwn(prototype, 'run')) prototype = Object.getPrototypeOf(prototype) as Runnable;
    if (this.patched.has(prototype)) return;
    this.patched.add(prototype);
    const { run } = prototype;
    const enter = (runnable: Runnable): Journal => (this.running = this.journalOf(runnable));
    const leave = (): void => (this.running = undefined);
    prototype.run = function (done) {
      const journal = enter(this);
      return run.call(this, (error) => {
        leave();
        done(error ? withHint(error, journal) : error);
      });
    };
  }

  private journalOf(runnable: Runnable): Journal {
    const isForAll = runnable.type === 'hook' && !/^"\w+ each"/.test(runnable.title);
    const test = runnable.type === 'hook' ? runnable.ctx?.currentTest : runnable;
    if (isForAll || !test)
      return runnable.parent.root ? this.topOf(runnable.file) : this.tree.journalOf(runnable.parent);
    const journal = this.tree.journalOf(test.retriedTest?.() ?? test);
    this.ofTests.add(journal);
    return journal;
  }

  private topOf(file: string | undefined): Journal {
    const visible = (): Journal[] => [
      ...[...this.loads].filter(([path]) => this.isVisible(path, file)).map(([, load]) => load.journal),
      ...[...this.tops].filter(([path]) => this.isVisible(path, file)).map(([, top]) => top),
    ];
    const journal = this.tops.get(file) ?? new Journal(fileIdOf(file), visible);
    this.tops.set(file, journal);
    return journal;
  }

  /** A spec file can see its own data and that of any module which is no spec. */
  private isVisible(path: string | undefined, from: string | undefined): boolean {
    return path === from || !this.specs.has(path);
  }

  /** Each module has its own stream, so a helper's data is the same whichever spec imports it first. */
  private loading(): Journal {
    const file = evaluatingFile() ?? '';
    const module: unknown = require.cache[file];
    let load = this.loads.get(file);
    if (!load || load.module !== module) {
      load = { module, journal: new Journal(`${fileIdOf(file)}\nloading`) };
      this.loads.set(file, load);
    }
    return load.journal;
  }
}

const replay = sharedState('mocha', () => new MochaReplay());

export function followLoading(): void {
  replay.follow();
}

/** @param context The `this` of a root hook. */
export function followRun(context: unknown): void {
  replay.follow();
  replay.begin((context as { test: Runnable }).test);
}
