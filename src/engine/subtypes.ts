import { passesAll } from '../constraints/judge';
import { validatorOf } from '../constraints/registry';
import { isDrawable } from '../gen/gen';
import type { Subtypes } from '../metadata/model';
import type { Class } from '../support/values';
import { descend, type Edit, editAt, keysOf, merged, NO_EDITS, RANK, winnerIn } from './edits';
import type { Run } from './run';
import type { ClassShape } from './shape';
import { force } from './supply';

type Choice = Subtypes['choices'][number];

/** Makes one of the classes that a `@Type` discriminator lists. */
export function ofSubtype(run: Run, shape: ClassShape, subtypes: Subtypes, given: readonly Edit[]): unknown {
  const edits = withTagDrawn(run, subtypes, given);
  const choice = run.random.pick(choicesFor(run, shape, subtypes, edits));
  const { type } = choice;
  const all = withTag(run, { ...subtypes, choices: [choice] }, type, edits);
  // The base has been asked for a registration already.
  return type === shape.type
    ? run.instance(type, all)
    : run.produce({ ...shape, type, subtypes: undefined }, all);
}

/** Adds the edit that gives a subtype its discriminator, where it has a place for that. */
export function withTag(run: Run, subtypes: Subtypes, type: Class, edits: readonly Edit[]): readonly Edit[] {
  const choice = subtypes.choices.find((each) => each.type === type);
  const property = run.plan(type).model.properties.get(subtypes.property);
  const hasPlace = property
    ? property.access !== 'getter' && passesAll(property.checks.filter(validatorOf), choice?.name)
    : subtypes.keepsProperty;
  return choice && hasPlace
    ? [editAt([subtypes.property], { kind: 'set', value: choice.name }, RANK.implied), ...edits]
    : edits;
}

/** The discriminator decides the class, so a generator of it is drawn from first. */
function withTagDrawn(run: Run, { property }: Subtypes, edits: readonly Edit[]): readonly Edit[] {
  const onName = descend(edits, property);
  const winner = onName[winnerIn(onName)] as Edit | undefined;
  if (winner?.action.kind !== 'set' || !isDrawable(winner.action.value)) return edits;
  return merged(edits, [
    editAt([property], { kind: 'set', value: force(run, winner.action.value, NO_EDITS) }, winner.rank),
  ]);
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
