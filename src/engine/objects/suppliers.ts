// Gets an instance of a class whose constructor is not for its users to call: one that it keeps, or what a factory of
// its own returns.
import { FixtureError } from '../../errors';
import { classFor } from '../../model/stand-in';
import type { Suppliers } from '../../model/type-tree';
import { descend, type Edit, keysOf, merged, winnerIn } from '../../overrides/edits';
import type { Bag, Class } from '../../support/values';
import { messageOf, nameOf } from '../../support/words';
import type { Run } from '../run';
import { patch } from '../sources/patch';

export function fromSuppliers(run: Run, type: Class, suppliers: Suppliers, given: readonly Edit[]): unknown {
  const edits = merged(run.customizations.editsFor(type), given);
  // `withArgument` speaks of the constructor.
  if (edits.some(({ key, action }) => key === undefined && action.kind === 'argument'))
    return run.instance(type, given);
  const instances = suppliers.instances();
  const fitting = instances.filter((instance) => isAsAsked(instance, edits));
  if (fitting.length > 0)
    return patch(
      run,
      run.random.pick(fitting),
      edits.filter(({ key }) => key === undefined),
    );
  if (suppliers.factories.length === 0)
    return instances.length > 0 ? patch(run, run.random.pick(instances), edits) : run.instance(type, given);

  let refusal: FixtureError | undefined;
  for (const factory of suppliers.factories) {
    const standIn = classFor(factory);
    try {
      return run.sparinglyIf(run.isTooDeep(standIn), () => run.instance(standIn, given));
    } catch (error) {
      if (!(error instanceof FixtureError) || error.code !== 'CONSTRUCTION' || error.path) throw error;
      refusal ??= refusedBy(factory.name ?? '', type, error.cause);
    }
  }
  // A factory may only look up the instances that there are.
  if (instances.length > 0) return patch(run, run.random.pick(instances), edits);
  throw refusal as FixtureError;
}

/** Whether it has the very values that the edits set. */
function isAsAsked(instance: object, edits: readonly Edit[]): boolean {
  return keysOf(edits).every((key) => {
    const own = descend(edits, key);
    const action = own[winnerIn(own)]?.action;
    return action?.kind === 'set' && keysOf(own).length === 0 && action.value === (instance as Bag)[key];
  });
}

function refusedBy(factory: string, type: Class, cause: unknown): FixtureError {
  return new FixtureError('CONSTRUCTION', `${factory} threw: ${messageOf(cause)}`, {
    cause,
    fix: `Set the parameter by its name, with .with(name, value), or give the class a source:\n  fixture.register(${nameOf(type)}, gen.from(() => ${factory}(...)))`,
  });
}
