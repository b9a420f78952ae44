// Judges by `safeParse`. zod's `~standard.validate` answers a refinement that throws by parsing again
// asynchronously, and version 3 then leaks the rejection.
import type { Bag } from '../../support/values';
import { messageOf } from '../../support/words';
import { once } from '../../support/once';
import { isDropped, issuesFrom, type Judge, standardJudge, thrown, type Verdict } from '../schemas/verdict';

export const LIBRARY = 'zod';

interface Parser {
  safeParse(value: unknown): Bag;
  safeParseAsync(value: unknown): Promise<Bag>;
}

interface Internals {
  readonly _zod: { run(payload: Bag, context: Bag): unknown };
}

function verdictOf({ data, error }: Bag): Verdict {
  return { issues: issuesFrom((error as Bag | undefined)?.issues), output: data };
}

/**
 * What version 4's `safeParse` does, short of making its error. That takes ten times as long as the validation, and
 * a search has no use for the messages.
 */
function runInternally(schema: Parser & Internals, value: unknown): Verdict | undefined {
  const result = schema._zod.run({ value, issues: [] }, { async: false });
  if (isDropped(result)) return undefined;
  const { issues, value: output } = result as Bag;
  if ((issues as unknown[]).length === 0) return { issues: issues as [], output };
  const worded = once(() => verdictOf(schema.safeParse(value)).issues);
  return {
    issues: issuesFrom(issues).map(({ path, code }, index) => ({
      path,
      code,
      get message() {
        return worded().at(index)?.message ?? '';
      },
    })),
  };
}

export function zodJudge(schema: object): Judge {
  if (!('safeParse' in schema)) return standardJudge(schema);
  const parser = schema as Parser;
  let isAsync = false;
  return {
    now(value) {
      if (isAsync) return undefined;
      try {
        const verdict =
          '_zod' in parser
            ? runInternally(parser as Parser & Internals, value)
            : verdictOf(parser.safeParse(value));
        isAsync = !verdict;
        return verdict;
      } catch (cause) {
        isAsync = /synchronous parse/i.test(messageOf(cause));
        return isAsync ? undefined : thrown(cause);
      }
    },
    later: (value) => parser.safeParseAsync(value).then(verdictOf, thrown),
  };
}
