// `derive` may set a discriminator, and its value is only known once an object of some class has been made.
import { descend, type Edit, editAt, keysOf, pathOf, winnerIn } from '../../overrides/edits';
import type { Shape } from '../../plan/shape';
import type { Class } from '../../support/values';
import { assign } from '../objects/assign';
import { deriveAll, takeDerivations } from '../sources/derive';
import type { Frame } from '../frame';
import type { PendingDerivation, Run } from '../run';
import { membersTaking } from './fit';
import { discard } from '../values/value';

/**
 * Where a derived tag names another class than was made, makes the property that holds it again.
 * @param derivations The object's own, all computed. Those in a property that is made again are replaced.
 */
export function followDerivedTags(run: Run, frame: Frame, derivations: PendingDerivation[]): void {
  const visits = derivations.flatMap((derivation) => visitsForTag(run, frame, derivation));
  if (visits.length === 0) return;
  const from = run.derivations?.length ?? 0;
  const stale = new Set<PendingDerivation>();
  for (const name of keysOf(visits)) {
    const property = frame.layout.byName.get(name);
    const edits = descend([...frame.edits, ...visits], name);
    if (!property || winnerIn(edits) >= 0) continue;
    const overrides = new Set(edits.map(({ action }) => action));
    for (const each of derivations) if (overrides.has(each.override)) stale.add(each);
    discard(run, frame.object[name]);
    frame.current = property;
    run.random.branch(frame.key, property.key);
    assign(frame, name, run.produce(property.shape, edits));
  }
  frame.current = undefined;
  // The kept places go through the run's list too, which puts all in the order of the calls.
  run.derivations?.push(...derivations.splice(0).filter((each) => !stale.has(each)));
  derivations.push(...takeDerivations(run, frame, from));
  deriveAll(run, frame, derivations);
}

/** The edits that ask for the class which a derived tag names; none where its object is of that class. */
function visitsForTag(run: Run, owner: Frame, { frame, name, override }: PendingDerivation): Edit[] {
  if (!frame?.parent || frame === owner || name === undefined) return [];
  const { properties } = frame.parent.layout;
  const value = frame.object[name];
  const subtypes = properties
    .flatMap(({ item }) => (item.kind === 'class' && item.subtypes) || [])
    .find(
      ({ property, choices }) => property === name && choices.some(({ type }) => type === frame.plan.type),
    );
  const subtype = subtypes
    ? subtypes.choices.find((choice) => choice.name === value)?.type
    : properties.flatMap(({ item }) => memberTagged(run, item, frame.plan.type, name, value) ?? []).at(0);
  if (!subtype || subtype === frame.plan.type) return [];
  return owner.edits
    .filter(({ key, action }) => key !== undefined && action === override)
    .map((edit) => editAt(pathOf(edit).slice(0, -1), { kind: 'visit', subtype }, edit.rank));
}

/** The class to make instead of a member of a union whose tag has got the value of another member's. */
function memberTagged(run: Run, union: Shape, made: Class, tag: string, value: unknown): Class | undefined {
  const members = union.kind === 'union' ? union.members.filter(({ shape }) => shape.kind === 'class') : [];
  if (!members.some(({ shape }) => shape.type === made)) return undefined;
  const fitting = membersTaking(run, members, [editAt([tag], { kind: 'set', value })]).map(
    ({ shape }) => shape.type,
  );
  return fitting.includes(made) ? undefined : fitting.at(0);
}
