import { passesAll } from '../constraints/judge';
import { validatorOf } from '../constraints/registry';
import type { Subtypes } from '../model/property-model';
import type { Class } from '../support/values';
import { descend, type Edit, editAt, keysOf, RANK, winnerIn } from '../overrides/edits';
import type { Run } from './run';
import type { ClassShape } from '../plan/shape';
import { narrowed, withTagDrawn } from './union';

type Choice = Subtypes['choices'][number];

/** Makes one of the classes that a `@Type` discriminator lists. */
export function ofSubtype(run: Run, shape: ClassShape, subtypes: Subtypes, given: readonly Edit[]): unknown {
  const edits = withTagDrawn(run, subtypes.property, given);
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
    ? property.access !== 'getter' && passesAll(property.validation.checks.filter(validatorOf), choice?.name)
    : subtypes.keepsProperty;
  return choice && hasPlace
    ? [editAt([subtypes.property], { kind: 'set', value: choice.name }, RANK.implied), ...edits]
    : edits;
}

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
  return narrowed(subtypes.choices, tests);
}
