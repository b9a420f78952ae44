/** The little that the set-up file uses of Vitest, so that building this package doesn't need it installed. */
declare module 'vitest' {
  export interface Task {
    readonly type: string;
    readonly name: string;
    /** Undefined at the top of a file. */
    readonly suite?: Task;
    readonly file: Task & { readonly filepath: string };
    readonly tasks?: readonly Task[];
    readonly concurrent?: boolean;
    readonly result?: { errors?: unknown[] };
  }

  export interface TestContext {
    readonly task: Task;
    onTestFinished(hook: () => void): void;
  }

  export type SuiteHook = (...values: unknown[]) => unknown;

  /** What `vitest/suite` exports. */
  export interface SuiteApi {
    readonly getHooks: (suite: Task) => Record<'beforeAll' | 'afterAll', SuiteHook[]>;
    readonly getFn?: (test: Task) => (() => unknown) | undefined;
    readonly setFn?: (test: Task, body: () => unknown) => void;
  }

  export const expect: { getState(): { testPath?: string } };
  export const vi: { readonly fn: unknown };
  export function beforeAll(hook: () => unknown, timeout?: number): void;
  export function beforeEach(hook: () => unknown): void;
  /** From Vitest 4.1 on. */
  export const aroundEach: ((hook: () => unknown) => void) | undefined;
  /** From Vitest 4.1 on. */
  export const TestRunner: { readonly getSuiteHooks: SuiteApi['getHooks'] } | undefined;
}
