// An ES module, because Vitest refuses to be loaded by `require`.
import 'reflect-metadata';
import type { SuiteApi, SuiteHook, Task, TestContext } from 'vitest';
import * as vitest from 'vitest';
import { fileIdOf } from '../replay/files.js';
import { imports, journalOfImport } from '../replay/imports.js';
import { hinting, withHint } from '../replay/hint.js';
import { Journal } from '../replay/journal.js';
import { track, under } from '../replay/tracking.js';
import { JournalTree } from '../replay/tree.js';
import { RUNNERS_SPY } from '../support/spies.js';

/** Vitest runs a set-up file anew for each test file. */
const file = new Journal(fileIdOf(vitest.expect.getState().testPath), imports);
const ofTests = new WeakSet<Journal>();
const tree = new JournalTree<Task>({
  parentOf: (task) => task.suite,
  peersOf: (task) => (task.suite ?? task.file).tasks ?? [],
  titleOf: ({ type, name }) => `${type} ${name}`,
  fileOf: () => file,
});
let running: Journal | undefined;

Reflect.set(globalThis, RUNNERS_SPY, vitest.vi.fn);

track({
  current: () => running ?? journalOfImport(file.id) ?? file,
  isOfTest: (journal) => ofTests.has(journal),
});

// No hook here declares a parameter: Vitest parses them, and their order differs between its versions.
vitest.beforeAll(async function () {
  running = file;
  const top = Array.from<Task | undefined>(arguments).find((value) => value?.type === 'suite');
  if (top) followSuites(top, await suiteApi());
});

// class-fixture/types, where it is imported, gets this file's types ready.
vitest.beforeAll(
  () =>
    (Reflect.get(globalThis, Symbol.for('class-fixture.before-tests')) as (() => unknown) | undefined)?.(),
  0,
);

vitest.aroundEach?.(function () {
  const [runTest, { task }] = arguments as unknown as [() => Promise<void>, TestContext];
  return runAs(task, ofTest(task), runTest);
});

vitest.beforeEach(function () {
  const [context] = arguments as unknown as [TestContext];
  const { task } = context;
  const journal = ofTest(task);
  if (!vitest.aroundEach && !isConcurrent(task)) running = journal;
  // These run last to first, so this one sees the failures of every hook.
  context.onTestFinished(() => {
    if (task.result?.errors) task.result.errors = task.result.errors.map((error) => withHint(error, journal));
    if (!vitest.aroundEach) running = file;
  });
});

function ofTest(task: Task): Journal {
  const journal = tree.journalOf(task);
  ofTests.add(journal);
  return journal;
}

function isConcurrent(task: Task | undefined): boolean {
  return task !== undefined && (task.concurrent === true || isConcurrent(task.suite));
}

async function runAs(task: Task, journal: Journal, run: () => unknown): Promise<unknown> {
  if (isConcurrent(task)) return under(journal, async (leave) => (async () => run())().finally(leave));
  running = journal;
  try {
    return await run();
  } finally {
    running = file;
  }
}

/** A hook in a set-up file runs once for the file, so each suite's own hooks are wrapped. */
function followSuites(suite: Task, api: SuiteApi): void {
  const journal = suite === suite.file ? file : tree.journalOf(suite);
  const wrap = (hook: SuiteHook): SuiteHook =>
    Object.assign(
      (...values: unknown[]) => runAs(suite, journal, () => hinting(journal, () => hook(...values))),
      hook,
    );
  const { beforeAll, afterAll } = api.getHooks(suite);
  for (const hooks of [beforeAll, afterAll]) hooks.splice(0, hooks.length, ...hooks.map(wrap));
  for (const task of suite.tasks ?? []) {
    if (task.type === 'suite') followSuites(task, api);
    // Without `aroundEach`, a concurrent test's body can be kept apart, though not its hooks.
    const body = !vitest.aroundEach && isConcurrent(task) ? api.getFn?.(task) : undefined;
    if (body) api.setFn?.(task, () => runAs(task, ofTest(task), body));
  }
}

async function suiteApi(): Promise<SuiteApi> {
  if (vitest.TestRunner) return { getHooks: vitest.TestRunner.getSuiteHooks };
  // In a variable, so that Vite doesn't look for it in a version that lacks it.
  const entry = 'vitest/suite';
  return (await import(/* @vite-ignore */ entry)) as SuiteApi;
}
