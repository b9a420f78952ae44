import { fileIdOf } from '../replay/files';
import { hinting, withHint } from '../replay/hint';
import { Journal } from '../replay/journal';
import { track } from '../replay/tracking';
import { JournalTree } from '../replay/tree';
import { type Bag, isObject } from '../support/values';

export interface Block {
  readonly type: 'describeBlock';
  readonly name: string;
  readonly parent?: Block;
  readonly children: readonly (Block | Test)[];
  readonly hooks: Hook[];
}

export interface Test {
  readonly type: 'test';
  readonly name: string;
  readonly parent: Block;
  readonly concurrent?: boolean;
  fn: () => unknown;
  /** Each is what was thrown, alone or paired with an error that has the test's place in its stack. */
  errors: unknown[];
}

export interface Hook {
  readonly type: string;
  readonly parent: Block;
  readonly fn: () => void;
  readonly asyncError: Error;
}

export interface CircusEvent {
  readonly name: string;
  readonly describeBlock?: Block;
  readonly test?: Test;
  readonly hook?: Hook;
  readonly error?: unknown;
}

/** Follows the events of one test file, and knows the journal of what is running. */
export class JestReplay {
  private readonly file: Journal;
  private running: Journal;
  private readonly ofTests = new WeakSet<Journal>();
  /** By full name, which is all that Jest tells of the concurrent test that some code runs in. */
  private readonly concurrent = new Map<unknown, Test>();
  private readonly tree = new JournalTree<Block | Test>({
    parentOf: ({ parent }) => (parent?.parent ? parent : undefined),
    peersOf: ({ parent }) => parent?.children ?? [],
    titleOf: ({ type, name }) => `${type} ${name}`,
    fileOf: () => this.file,
  });

  constructor(private readonly expectState: () => Bag) {
    this.running = this.file = new Journal(fileIdOf(expectState().testPath as string | undefined));
    track({ current: () => this.current(), isOfTest: (journal) => this.ofTests.has(journal) });
  }

  handle({ name, describeBlock: block, test, hook, error }: CircusEvent): void {
    if (name === 'run_describe_start' && block) {
      if (!block.parent) this.survey(block);
      this.running = this.ofBlock(block);
    } else if (name === 'hook_start' && hook?.type.endsWith('All')) {
      this.running = this.ofBlock(hook.parent);
    } else if (name === 'hook_failure' && hook?.type === 'afterAll') {
      withHint(error, this.running);
    } else if (name === 'test_started' && test) {
      this.running = this.ofTest(test);
    } else if (name === 'test_done' && test) {
      test.errors = test.errors.map((entry) => hinted(entry, this.ofTest(test)));
    }
  }

  /** For a test whose end no event tells of: Jest 29 runs no hook around a concurrent one. */
  hintInside(test: Test): void {
    const { fn } = test;
    test.fn = () => hinting(this.ofTest(test), fn);
  }

  private current(): Journal {
    if (this.concurrent.size === 0) return this.running;
    const { currentConcurrentTestName: nameOfTest } = this.expectState();
    const test = typeof nameOfTest === 'function' ? this.concurrent.get(nameOfTest()) : undefined;
    return test ? this.ofTest(test) : this.running;
  }

  /** Looks at the tests in the order of their definition, before `--randomize` shuffles them. */
  private survey(block: Block): void {
    for (const child of block.children) {
      this.tree.rankOf(child);
      if (child.type === 'describeBlock') this.survey(child);
      else if (child.concurrent) this.concurrent.set(fullNameOf(child), child);
    }
  }

  private ofBlock(block: Block): Journal {
    return block.parent ? this.tree.journalOf(block) : this.file;
  }

  private ofTest(test: Test): Journal {
    const journal = this.tree.journalOf(this.concurrent.get(fullNameOf(test)) ?? test);
    this.ofTests.add(journal);
    return journal;
  }
}

function fullNameOf({ name, parent }: Block | Test): string {
  return parent?.parent ? `${fullNameOf(parent)} ${name}` : name;
}

function hinted(entry: unknown, journal: Journal): unknown {
  const isPair = Array.isArray(entry) && entry.length === 2 && isObject(entry[1]) && 'stack' in entry[1];
  if (!isPair) return withHint(entry, journal);
  // For a timeout, Jest throws a string and reports the second error, which points at the test.
  const [thrown, place] = entry as [unknown, Bag];
  if (typeof thrown !== 'string' || journal.hint() === undefined) return [withHint(thrown, journal), place];
  const error = new Error(thrown);
  error.stack = `Error: ${thrown}${/\n\s+at .*/s.exec(String(place.stack))?.[0] ?? ''}`;
  return [withHint(error, journal), place];
}
