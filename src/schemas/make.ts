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

/** @param type A class that stands for a schema. */
export function fromSchema(run: Run, type: Class, edits: readonly Edit[]): unknown {
  const { judge, input, inputForJson } = planOf(type);
  // Only the parameters themselves go into a query string as they are.
  const form = run.schemaForm === 'query' && run.frame ? 'json' : run.schemaForm;
  const isJson = form === 'json' || form === 'query' || form === 'inputForJson';
  const { shape } = isJson ? inputForJson() : input();
  // Inside another schema's input, which is judged as a whole.
  if (form === 'input' || form === 'inputForJson') return run.produce(shape, edits);

  const request: Request = {
    shape,
    edits,
    isJson,
    carry: form === 'query' ? (made) => asQuery(run, made, judge) : isJson ? (made) => throughJson(made.input) : (made) => made.input,
    isRefusedAsItIs: (value) => !isJson || !mayAccept(judge, value),
    advice: form === 'query' ? QUERY_ADVICE : undefined,
  };
  if (form === 'awaited') {
    return judgedLater(run, request, judge)
      .then((outcome) => outputOf(run, outcome))
      .catch((error: unknown) => Promise.reject(within(nameOf(type), error)));
  }
  const outcome = judgedNow(run, request, judge);
  if (form === 'query') checkArrival(outcome, judge);
  if (isJson) return outcome.sent;
  const output = outputOf(run, outcome);
  return form === 'both' ? { input: outcome.input, output } : output;
}

function judgedNow(run: Run, request: Request, judge: Judge): Outcome {
  const tries = attempts(run, request);
  let step = tries.next();
  while (!step.done) step = tries.next(verdictNow(judge, step.value));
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
    throw refusal(issues[0], input, 'Only a valid input has an output. For an invalid one, use createPayload.');
  // A processor of the whole value gets what the call returns.
  run.processors &&= run.processors.map((each) => (each.object === input ? { ...each, object: output as object } : each));
  return output;
}
