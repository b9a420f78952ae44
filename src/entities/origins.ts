// Who decided the parts of an entity's key, and so which of them may be drawn again.
import type { Frame } from '../engine/frame';
import type { Run } from '../engine/run';
import { isBusy } from '../engine/sources/suspension';
import { demandAt, sourceOf } from '../engine/sources/demand';
import { isDrawable } from '../gen/gen';
import type { UniqueKey } from '../model/storage';
import { descend, type Edit, NO_EDITS, winnerIn } from '../overrides/edits';
import type { PropertyPlan } from '../plan/property-plan';
import { memberAt } from './key-ledger';
import { ownerBehind } from './owners';
import { isShared, namingPaths } from './related-rows';

/** Who decides a value: we do, a generator of the user's does, or it is given and never second-guessed. */
type Origin = 'solved' | 'supplied' | 'fixed';

/**
 * Whether this is a related row whose key the user gave, as in `with('org.id', gen.pick([1, 2]))`. Such a key says
 * which row is meant. A source for every object of the class doesn't: it says what new keys look like.
 */
export function namesRow(run: Run, frame: Frame, key: UniqueKey): boolean {
  const relation = frame.parent?.current?.model.storage.relation;
  if (!relation || frame.edits.length === 0 || !isShared(run, relation)) return false;
  if (!key.primary && !key.paths.every((path) => namingPaths(run, relation).includes(path))) return false;
  const { type } = frame.plan;
  const registration = run.customizations.registrationOf(type);
  if (registration && isBusy(registration)) return false;
  return key.paths.every((path) => {
    const edit = overrideAt(frame.edits, path);
    return edit !== undefined && edit !== overrideAt(run.customizations.editsFor(type), path);
  });
}

/** Whether a property holds what the user gave, for it or for a foreign key that refers to it. */
export function isGiven(frame: Frame, name: string): boolean {
  if (frame.isUsers(name)) return true;
  const { parent } = frame;
  const foreign = parent?.current?.model.storage.relation?.keys.find((key) => key.referenced === name);
  return (
    parent !== undefined && foreign !== undefined && frame.isPinned(name) && isGiven(parent, foreign.own)
  );
}

/** The override that decides a path's value, there or on the way there. */
function overrideAt(all: readonly Edit[], path: string): Edit | undefined {
  let edits = all;
  for (const step of path.split('.')) {
    edits = descend(edits, step);
    const at = winnerIn(edits);
    if (at >= 0) return edits[at];
  }
  return undefined;
}

/** The properties that can be drawn again to change a key, in the order of filling. */
export function membersOf(run: Run, frame: Frame, key: UniqueKey): PropertyPlan[] {
  const members = new Set<PropertyPlan>();
  for (const path of key.paths) {
    const member = memberAt(frame, path);
    if (!member?.isWritable) continue;
    const { relation } = member.model.storage;
    if (!relation) {
      if (originOf(run, frame, member, path) !== 'fixed') members.add(member);
      continue;
    }
    const given = relation.keys.flatMap(
      ({ own }) => (frame.isPinned(own) && frame.layout.byName.get(own)) || [],
    );
    const varying = given.filter((each) => originOf(run, frame, each) === 'supplied');
    // A relation that we solve holds a new row each time, and so never repeats.
    const paths = [member.name, ...namingPaths(run, relation).map((each) => `${member.name}.${each}`)];
    const varies =
      given.length === 0 &&
      !ownerBehind(frame, member) &&
      paths.some((each) => originOf(run, frame, member, each) === 'supplied');
    if (varies || varying.length > 0) for (const each of [...varying, member]) members.add(each);
  }
  return frame.layout.properties.filter((property) => members.has(property));
}

function originOf(run: Run, frame: Frame, property: PropertyPlan, path = property.name): Origin {
  const kindOf = (value: unknown): Origin => (isDrawable(value) ? 'supplied' : 'fixed');
  const action = overrideAt(frame.edits, path)?.action;
  if (action) return action.kind === 'set' ? kindOf(action.value) : 'fixed';
  const demand = demandAt(run, property.shape, NO_EDITS, property, frame);
  if (demand) {
    const origin = kindOf(sourceOf(demand));
    // One value that is registered for a whole type gives way.
    return origin === 'fixed' && demand.source === 'registration' ? 'solved' : origin;
  }
  // What is pinned in no other way was given to the constructor.
  const isUnedited = path === property.name && descend(frame.edits, path).length === 0;
  return isUnedited && frame.isPinned(path) ? 'fixed' : 'solved';
}
