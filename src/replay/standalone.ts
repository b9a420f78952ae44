import { refreshAmbient, type RootAmbient, sharedState } from '../random/ambient';
import { type Bag, isObject } from '../support/values';
import { evaluatingFile, fileIdOf } from './files';
import { hinting } from './hint';
import { Journal } from './journal';
import { currentJournal, trackedTest, under } from './tracking';

interface Standalone {
  /** Tests with the same title, a test's hooks and its retries go on along one stream, and so differ. */
  readonly journals: WeakMap<RootAmbient, Map<string, Journal>>;
  /** How many tests each file has defined. */
  readonly defined: Map<string, number>;
}

const standalone = sharedState('standalone', (): Standalone => ({
  journals: new WeakMap(),
  defined: new Map(),
}));

/** Calls a test's body, given the `this` and the first argument that the runner gave the test. */
export type Replaying = <T>(self: unknown, context: unknown, body: (journal: Journal) => T) => T;

/** Makes one test replayable, with or without a set-up file. Call it where the test is defined. */
export function replaying(): Replaying {
  const file = fileIdOf(evaluatingFile());
  const position = standalone.defined.get(file) ?? 0;
  standalone.defined.set(file, position + 1);
  return (self, context, body) => {
    const tracked = trackedTest();
    if (tracked) return hinting(tracked, () => body(tracked));
    const journal = journalFor(idOf(self, context) ?? `${file}\n${position}`);
    return under(journal, (leave) => hinting(journal, () => body(journal), leave));
  };
}

function journalFor(id: string): Journal {
  const root = refreshAmbient();
  const journals = standalone.journals.get(root) ?? new Map<string, Journal>();
  standalone.journals.set(root, journals);
  const outer = currentJournal();
  const journal = journals.get(id) ?? new Journal(id, () => (outer ? [outer] : []));
  journals.set(id, journal);
  return journal;
}

/** The file and the full title, from wherever the runner has them. */
function idOf(self: unknown, context: unknown): string | undefined {
  const [file, title] = fromMocha(self) ?? fromVitest(context) ?? fromNode(context) ?? fromExpect() ?? [];
  return typeof title === 'string'
    ? `${fileIdOf(typeof file === 'string' ? file : '')}\n${title}`
    : undefined;
}

type Found = [file: unknown, title: unknown] | undefined;

function fromMocha(self: unknown): Found {
  if (!isObject(self) || !isObject(self.test)) return undefined;
  const isEachHook = self.test.type === 'hook' && /^"\w+ each"/.test(String(self.test.title));
  const test = isEachHook && isObject(self.currentTest) ? self.currentTest : self.test;
  // The title of a `before` hook names the suite's first test, which `.only` changes.
  const owner = test.type === 'hook' && isObject(test.parent) ? test.parent : test;
  return typeof owner.fullTitle === 'function' ? [test.file, owner.fullTitle()] : undefined;
}

function fromVitest(context: unknown): Found {
  // Vitest's context is a function.
  const task = (context as Bag | null | undefined)?.task;
  if (!isObject(task) || !isObject(task.file)) return undefined;
  const titles: unknown[] = [];
  for (let at: unknown = task; isObject(at); at = at.suite) titles.unshift(at.name);
  return [task.file.filepath, titles.join('\n')];
}

function fromNode(context: unknown): Found {
  if (!isObject(context) || typeof context.diagnostic !== 'function') return undefined;
  return [process.argv[1], context.fullName ?? context.name];
}

/** Jest passes nothing to a test, nor does Vitest's `each`. */
function fromExpect(): Found {
  const { expect, __vitest_worker__: worker } = globalThis as unknown as Record<string, Bag | undefined>;
  if (worker) return fromVitest({ task: worker.current });
  if (typeof expect?.getState !== 'function') return undefined;
  const state = expect.getState() as Bag;
  const concurrent: unknown =
    typeof state.currentConcurrentTestName === 'function' ? state.currentConcurrentTestName() : undefined;
  return [state.testPath, concurrent ?? state.currentTestName];
}
