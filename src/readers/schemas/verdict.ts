// What a schema's own validation says of a value, in one form for all libraries.
import { type Bag, isObject, isThenable } from '../../support/values';
import { messageOf } from '../../support/words';

export interface Issue {
  readonly path: readonly string[];
  /** zod's `code`, valibot's `type`; `THREW` where the user's code threw. */
  readonly code: string;
  readonly message: string;
  readonly cause?: unknown;
}

export interface Verdict {
  /** None where the value is accepted. */
  readonly issues: readonly Issue[];
  readonly output?: unknown;
}

/** Runs one schema's own validation. */
export interface Judge {
  /** Undefined where the schema is asynchronous. */
  now(value: unknown): Verdict | undefined;
  later(value: unknown): Promise<Verdict>;
}

export const THREW = 'threw';
const NONE: readonly Issue[] = [];

/** Takes the issues of any library. */
export function issuesFrom(issues: unknown): readonly Issue[] {
  if (!issues) return NONE;
  return Array.from(issues as Iterable<Bag>, ({ path, code, type, message }) => ({
    path: Array.from((path ?? []) as unknown[], (step) => String(isObject(step) ? step.key : step)),
    code: [code, type].find((each) => typeof each === 'string') ?? 'custom',
    message: typeof message === 'string' ? message : '',
  }));
}

export function thrown(cause: unknown): Verdict {
  return { issues: [{ path: [], code: THREW, message: `its code threw: ${messageOf(cause)}`, cause }] };
}

/** True for a promise, whose rejection nobody else is going to handle. */
export function isDropped(result: unknown): boolean {
  if (!isThenable(result)) return false;
  result.then(undefined, () => undefined);
  return true;
}

/** Judges by `~standard.validate`. */
export function standardJudge(schema: object): Judge {
  const validate = (value: unknown): unknown =>
    (schema as { '~standard': { validate(value: unknown): unknown } })['~standard'].validate(value);
  const verdictOf = (result: unknown): Verdict => {
    const { issues, value } = result as Bag;
    return { issues: issuesFrom(issues), output: value };
  };
  let isAsync = (schema as Bag).async === true;
  return {
    now(value) {
      if (isAsync) return undefined;
      try {
        const result = validate(value);
        isAsync = isDropped(result);
        return isAsync ? undefined : verdictOf(result);
      } catch (cause) {
        return thrown(cause);
      }
    },
    later: (value) =>
      Promise.resolve(value)
        .then(() => validate(value))
        .then(verdictOf, thrown),
  };
}

/** False only where the schema refuses the value at once. */
export function mayAccept(judge: Judge, value: unknown): boolean {
  return !judge.now(value)?.issues.length;
}
