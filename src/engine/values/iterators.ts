// An iterator of a declared type: a real generator, over as many values as an array would hold. They are made when it
// is first used, since they may hold more of its kind without end.
import { NO_EDITS } from '../../overrides/edits';
import type { IteratorShape } from '../../plan/shape';
import { once } from '../../support/once';
import { ABSENT, type Run } from '../run';

export function iteratorOf(run: Run, { node, parts }: IteratorShape): unknown {
  const later = run.fork();
  const made = once(() => {
    const { values, result } = parts();
    const last = result && later.produce(result, NO_EDITS);
    return {
      values: later.produce(values, NO_EDITS) as unknown[],
      result: last === ABSENT ? undefined : last,
    };
  });
  function* generate(): Generator<unknown, unknown> {
    yield* made().values;
    return made().result;
  }
  async function* generateLater(): AsyncGenerator<unknown, unknown> {
    for (const value of made().values) yield await value;
    return made().result;
  }
  const method = node.isAsync ? generateLater : generate;
  return node.isMethod ? method : method();
}
