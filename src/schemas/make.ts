// Gives what a call asks of a schema: its output, or the JSON or the query that a client would send.
import type { Run } from '../engine/run';
import { FixtureError, within } from '../errors';
import type { Edit } from '../overrides/edits';
import { throughJson } from '../readers/schemas/spellings';
import { type Judge, mayAccept, type Verdict } from '../readers/schemas/verdict';
import type { Class } from '../support/values';
import { nameOf } from '../support/words';
import { attempts, type Outcome, refusal, type Request } from './attempts';
import { planOf } from './plan';
import { asQuery, checkArrival, QUERY_ADVICE } from './query';
import type { Shape } from '../plan/shape';
import { withQuerySizes } from '../payload/query-parsers';
import { deepCopy } from './copies';

/** @param type A class that stands for a schema. */
export function fromSchema(run: Run, type: Class, edits: readonly Edit[]): unknown {
  const { judge, input, inputForJson } = planOf(type);
  // Only the parameters themselves go into a query string as they are.
  const form = run.schemaForm === 'query' && run.frame ? 'json' : run.schemaForm;
  const isJson = form === 'json' || form === 'query' || form === 'inputForJson';
  const { shape } = isJson ? inputForJson() : input();
  // Inside another schema's input, which is judged as a whole.
  if (form === 'input' || form === 'inputForJson') return run.produce(shape, edits);

  const request = requestFor(shape, edits, isJson, judge);
  if (form === 'query') return queryFor(run, request, judge);
  if (form === 'awaited') {
    return judgedLater(run, request, judge)
      .then((outcome) => outputOf(run, outcome))
      .catch((error: unknown) => Promise.reject(within(nameOf(type), error)));
  }
  const outcome = judgedNow(run, request, judge);
  if (isJson) return outcome.sent;
  const output = outputOf(run, outcome);
  return form === 'both' ? { input: outcome.input, output } : output;
}

function queryFor(run: Run, plain: Request, judge: Judge): unknown {
  // They tell which fields may be left out.
  run.frames ??= new Map();
  const request: Request = { ...plain, carry: (made) => asQuery(run, made, judge), advice: QUERY_ADVICE };
  const outcome = run.scoped({ settings: withQuerySizes(run.settings) }, () =>
    judgedNow(run, request, judge),
  );
  checkArrival(run, outcome, judge);
  return outcome.sent;
}

/** An input with its verdict, which has issues only where what the user set is to blame. */
export function judgedInput(
  run: Run,
  type: Class,
  edits: readonly Edit[],
  isJson: boolean,
  mostAttempts: number,
): Outcome {
  const { judge, input, inputForJson } = planOf(type);
  const { shape } = isJson ? inputForJson() : input();
  return judgedNow(run, { ...requestFor(shape, edits, isJson, judge), mostAttempts }, judge);
}

function requestFor(shape: Shape, edits: readonly Edit[], isJson: boolean, judge: Judge): Request {
  return {
    shape,
    edits,
    isJson,
    carry: ({ input }) => (isJson ? throughJson(input) : input),
    isRefusedAsItIs: (input) => !isJson || !mayAccept(judge, input),
  };
}

function judgedNow(run: Run, request: Request, judge: Judge): Outcome {
  const tries = attempts(run, request);
  let step = tries.next();
  // A transform may change its argument, and what is returned as JSON must be what was judged.
  while (!step.done) step = tries.next(verdictNow(judge, request.isJson ? deepCopy(step.value) : step.value));
  return step.value;
}

async function judgedLater(run: Run, request: Request, judge: Judge): Promise<Outcome> {
  // A builder brings these along for the length of its call, which is over by the second attempt.
  const { settings, customizations, now, typeEdits } = run;
  const tries = attempts(run, request);
  let step = tries.next();
  while (!step.done) {
    const verdict = await judge.later(step.value);
    step = run.scoped({ settings, customizations, now, typeEdits }, () => tries.next(verdict));
  }
  return step.value;
}

export function verdictNow(judge: Judge, value: unknown): Verdict {
  const verdict = judge.now(value);
  if (verdict) return verdict;
  throw new FixtureError('ASYNC_REQUIRED', 'its schema is asynchronous.', {
    fix: 'Use await fixture.createAsync(schema), or the createAsync() of its builder.',
  });
}

function outputOf(run: Run, { input, verdict: { issues, output } }: Outcome): unknown {
  if (issues.length > 0)
    throw refusal(
      issues[0],
      input,
      'Only a valid input has an output. For an invalid one, use createPayload.',
    );
  // A processor of the whole value gets what the call returns.
  run.processors &&= run.processors.map((each) =>
    each.object === input ? { ...each, object: output as object } : each,
  );
  return output;
}
