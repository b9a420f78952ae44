import { elementsOf, passesAll } from '../../constraints/judge';
import type { Shape } from '../../plan/shape';
import type { Run } from '../run';
import { violationsOf } from '../finishing/validate';

/** Whether a value that the solver didn't make, such as a registered one, passes the validators of a place. */
export function isAccepted(run: Run, shape: Shape, value: unknown): boolean {
  if (!passesAll(shape.checks, value)) return false;
  if (shape.kind === 'collection') {
    const elements = elementsOf(value ?? []);
    return elements?.every((element) => isAccepted(run, shape.element, element)) === true;
  }
  return shape.kind !== 'class' || !shape.isValidated || violationsOf(run, value).length === 0;
}
