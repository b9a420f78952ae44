import { passesAll } from '../constraints/judge';
import { validatorOf } from '../constraints/registry';
import type { Subtypes } from '../metadata/model';
import { descend, type Edit, editAt, keysOf, RANK, winnerIn } from './edits';
import type { Run } from './run';
import type { ClassShape } from './shape';

type Choice = Subtypes['choices'][number];

/** Makes one of the classes that a `@Type` discriminator lists. */
export function ofSubtype(run: Run, shape: ClassShape, subtypes: Subtypes, edits: readonly Edit[]): unknown {
  const { type, name } = run.random.pick(choicesFor(run, shape, subtypes, edits));
  const property = run.plan(type).model.properties.get(subtypes.property);
  const takesName = property
    ? property.access !== 'getter' && passesAll(property.checks.filter(validatorOf), name)
    : subtypes.keepsProperty;
  const all = takesName
    ? [editAt([subtypes.property], { kind: 'set', value: name }, RANK.implied), ...edits]
    : edits;
  // The base has been asked for a registration already.
  return type === shape.type
    ? run.instance(type, all)
    : run.produce({ ...shape, type, subtypes: undefined }, all);
}

/** Each test narrows the choice, unless it would leave none. */
function choicesFor(
  run: Run,
  shape: ClassShape,
  subtypes: Subtypes,
  edits: readonly Edit[],
): readonly Choice[] {
  const onName = descend(edits, subtypes.property);
  const naming = onName[winnerIn(onName)]?.action;
  const visit = edits.findLast(
    ({ key, action }) => key === undefined && action.kind === 'visit' && action.subtype,
  )?.action;
  const keys = keysOf(edits).filter((key) => key !== subtypes.property);
  const tests: ((choice: Choice) => boolean)[] = [
    ({ name }) => naming?.kind === 'set' && naming.value === name,
    ({ type }) => visit?.kind === 'visit' && visit.subtype === type,
    ({ type }) => keys.every((key) => run.plan(type).model.properties.has(key)),
    ({ type }) =>
      shape.checks.every(
        (check) => check.name !== 'isInstance' || check.test(Object.create(type.prototype as object), {}),
      ),
    ({ type }) => !run.isTooDeep(type),
  ];
  return tests.reduce(
    (choices, test) => (choices.some(test) ? choices.filter(test) : choices),
    subtypes.choices,
  );
}
