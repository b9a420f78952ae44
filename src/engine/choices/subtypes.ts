import { passesAll } from '../../constraints/judge';
import { validatorOf } from '../../constraints/registry';
import type { Subtypes } from '../../model/property-model';
import type { Class } from '../../support/values';
import { descend, type Edit, editAt, merged, RANK, winnerIn } from '../../overrides/edits';
import type { Run } from '../run';
import { appliedSubclasses } from '../../plan/applied-subclass';
import type { ClassShape } from '../../plan/shape';
import { realClassOf } from '../../model/stand-in';
import { choiceAmong, narrowed } from './choice';
import { planIfReadable } from './fit';
import { ofMembers } from './union';

/** Makes one of the classes that a `@Type` discriminator lists. */
export function ofSubtype(run: Run, shape: ClassShape, subtypes: Subtypes, edits: readonly Edit[]): unknown {
  const members = subtypes.choices.map((listed) => ({
    shape: { ...shape, type: listed.type, subtypes: undefined },
    tag: { name: subtypes.property, value: listed.name },
    listed,
  }));
  const choice = choiceAmong(run, members, edits, subtypes);
  const member = run.random.pick(
    narrowed(choice.members, [
      ({ listed: { type } }) =>
        shape.checks.every(
          (check) => check.name !== 'isInstance' || check.test(Object.create(type.prototype as object), {}),
        ),
      ({ listed: { type } }) => !run.isTooDeep(type),
    ]),
  );
  const { type } = member.listed;
  const all = withTag(run, { ...subtypes, choices: [member.listed] }, type, choice.editsFor(member));
  // The base has been asked for a registration already.
  return type === shape.type ? run.instance(type, all) : run.produce(member.shape, all);
}

/** Makes a loaded class that extends an abstract one, or the abstract class itself where there is none. */
export function ofConcreteClass(run: Run, shape: ClassShape, edits: readonly Edit[]): unknown {
  const concrete = concreteClassesOf(run, shape.type);
  if (concrete.length === 0) return run.instance(shape.type, edits);
  const members = concrete.map((type) => ({ shape: { ...shape, type } }));
  // The subclasses of a generic class hang on its type arguments.
  const isGeneric = realClassOf(shape.type) !== shape.type;
  return ofMembers(run, members, edits, isGeneric ? members : run.subclassesOf(shape.type));
}

export function concreteClassesOf(run: Run, base: Class): readonly Class[] {
  return appliedSubclasses(
    base,
    run
      .subclassesOf(realClassOf(base))
      .filter((type) => planIfReadable(run, type)?.model.isAbstract === false),
  );
}

/**
 * The shape and the edits for a class that the user's own source gives to a property with a discriminator:
 * a listed class gets its tag, and their base becomes one of them.
 */
export function inPlaceOfSubtype(
  run: Run,
  shape: ClassShape,
  edits: readonly Edit[],
): [ClassShape, readonly Edit[]] {
  const item = run.frame?.current?.item;
  const subtypes = item?.kind === 'class' ? item.subtypes : undefined;
  if (!subtypes) return [shape, edits];
  if (subtypes.choices.some(({ type }) => type === shape.type))
    return [shape, withTag(run, subtypes, shape.type, edits)];
  const choices = subtypes.choices.filter(({ type }) => type.prototype instanceof shape.type);
  return [choices.length > 0 ? { ...shape, subtypes: { ...subtypes, choices } } : shape, edits];
}

/** Adds the edit that gives a subtype its discriminator, where it has a place for that. */
export function withTag(run: Run, subtypes: Subtypes, type: Class, edits: readonly Edit[]): readonly Edit[] {
  const choice = subtypes.choices.find((each) => each.type === type);
  const property = run.plan(type).model.properties.get(subtypes.property);
  const hasPlace = property
    ? property.access !== 'getter' && passesAll(property.validation.checks.filter(validatorOf), choice?.name)
    : subtypes.keepsProperty;
  if (!choice || !hasPlace) return edits;
  // The class was chosen against what `customize` says only because a builder, which outranks that, asked for it.
  const customised = winnerOf(run.customizations.editsFor(type), subtypes.property);
  const rank = customised && run.isForced ? RANK.builder - 1 : RANK.implied;
  return merged([editAt([subtypes.property], { kind: 'set', value: choice.name }, rank)], edits);
}

function winnerOf(edits: readonly Edit[], name: string): Edit['action'] | undefined {
  const own = descend(edits, name);
  return own[winnerIn(own)]?.action;
}
