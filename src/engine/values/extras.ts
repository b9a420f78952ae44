// Gives an array, an error or another built-in the properties that its type adds: `Error & { code: number }`.
import type { Edit } from '../../overrides/edits';
import type { Extras } from '../../plan/shape';
import { keyOfName } from '../../random/key';
import type { Bag } from '../../support/values';
import { beforeLibrarySteps } from '../finishing/library-steps';
import { ABSENT, type Run } from '../run';

const EXTRAS = keyOfName('(extras)');

/** @param makeCore Makes the built-in itself, with the edits that are not about those properties. */
export function withExtras(
  run: Run,
  extras: Extras,
  edits: readonly Edit[],
  makeCore: (edits: readonly Edit[]) => unknown,
): unknown {
  // A library's last step needs the object with all its properties.
  return beforeLibrarySteps(run, () => extended(run, extras, edits, makeCore));
}

function extended(
  run: Run,
  { names, shape }: Extras,
  edits: readonly Edit[],
  makeCore: (edits: readonly Edit[]) => unknown,
): unknown {
  const isExtra = ({ key }: Edit): boolean => key !== undefined && names.includes(key);
  const start = run.random.position();
  const core = makeCore(edits.filter((edit) => !isExtra(edit)));
  if (core === ABSENT) return core;
  run.random.branch(start, EXTRAS);
  const extras = run.sparinglyIf(run.isTooDeep(shape.type), () =>
    run.produce(shape, edits.filter(isExtra)),
  ) as Bag;
  for (const [name, value] of Object.entries(extras)) {
    const enumerable = Object.getOwnPropertyDescriptor(core, name)?.enumerable ?? true;
    Object.defineProperty(core, name, { value, enumerable, writable: true, configurable: true });
  }
  return core;
}
