// A function of a declared type. Its parts are made when they are first used, since a fluent interface leads to more
// of itself without end.
import { type Edit, NO_EDITS } from '../../overrides/edits';
import type { FunctionShape } from '../../plan/shape';
import { once } from '../../support/once';
import type { Bag } from '../../support/values';
import { ABSENT, type Run } from '../run';

export function stubOf(
  run: Run,
  { returns, properties }: FunctionShape,
  edits: readonly Edit[],
): () => unknown {
  const later = run.fork();
  const stub = once(() => {
    const value = later.produce(returns(), NO_EDITS);
    return value === ABSENT ? undefined : value;
  });
  if (!properties) return stub;
  const maker = edits.length > 0 ? run : run.fork();
  const held = once(() => maker.produce(properties.shape, edits) as Bag);
  if (maker === run) held();
  for (const name of properties.names)
    Object.defineProperty(stub, name, {
      get: () => held()[name],
      set: (value: unknown) => {
        held()[name] = value;
      },
      enumerable: true,
      configurable: true,
    });
  return stub;
}
