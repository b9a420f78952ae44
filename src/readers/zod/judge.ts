// Judges by `safeParse`. zod's `~standard.validate` answers a refinement that throws by parsing again
// asynchronously, and version 3 then leaks the rejection.
import type { Bag } from '../../support/values';
import { messageOf } from '../../support/words';
import { issuesFrom, type Judge, standardJudge, thrown, type Verdict } from '../schemas/verdict';

export const LIBRARY = 'zod';

interface Parser {
  safeParse(value: unknown): Bag;
  safeParseAsync(value: unknown): Promise<Bag>;
}

function verdictOf({ data, error }: Bag): Verdict {
  return { issues: issuesFrom((error as Bag | undefined)?.issues), output: data };
}

export function zodJudge(schema: object): Judge {
  if (!('safeParse' in schema)) return standardJudge(schema);
  const parser = schema as Parser;
  let isAsync = false;
  return {
    now(value) {
      if (isAsync) return undefined;
      try {
        return verdictOf(parser.safeParse(value));
      } catch (cause) {
        isAsync = /synchronous parse/i.test(messageOf(cause));
        return isAsync ? undefined : thrown(cause);
      }
    },
    later: (value) => parser.safeParseAsync(value).then(verdictOf, thrown),
  };
}
