// Gathers what is asked of each member that a place may hold, from every source, as one list of edits.
import { elementsOf } from '../../constraints/judge';
import { isDrawable } from '../../gen/gen';
import { descend, type Edit, editAt, EVERY, keysOf, merged, NO_EDITS, RANK } from '../../overrides/edits';
import type { Shape } from '../../plan/shape';
import { shapeOfType } from '../../plan/solve-shape';
import { hasFillSource } from '../../readers/fill';
import type { Run } from '../run';
import { type Demand, demandAt, sourceOf } from '../sources/demand';
import { type Member, propertyOf, shapeBelow } from './fit';
import { listsValues, tagPathsOf } from './tags';

export interface Candidate<M extends Member = Member> {
  readonly member: M;
  /** The edits that came to the place, and those that hold what was drawn for a tag. */
  given: readonly Edit[];
  /** Those, and what `customize`, rules, `@Fill` and type overrides would ask of this member. */
  asked: readonly Edit[];
  /** The edits that derive one of its tags. */
  readonly derivedTags: Edit[];
}

export interface Candidates<M extends Member> {
  readonly all: readonly Candidate<M>[];
  readonly tagPaths: readonly (readonly string[])[];
}

/** Undefined where nothing is asked of any. */
export function candidatesFor<M extends Member>(
  run: Run,
  members: readonly M[],
  edits: readonly Edit[],
): Candidates<M> | undefined {
  const hasOtherSources =
    run.customizations.speaksOfProperties() ||
    run.typeEdits.length > 0 ||
    members.some(({ shape }) => shape.kind === 'class' && hasFillSource(shape.type));
  if (!hasOtherSources && edits.length === 0) return undefined;

  const all = members.map((member): Candidate<M> => ({
    member,
    given: edits,
    derivedTags: [],
    asked: customised(run, member.shape, edits),
  }));
  const listed = members[0].tag?.name;
  const shapes = members.map(({ shape }) => shape);
  const found =
    hasOtherSources || keysOf(edits).length > 0 ? tagPathsOf(run, shapes, edits, !hasOtherSources) : [];
  const tagPaths = listed === undefined ? found : [[listed], ...found.filter(([name]) => name !== listed)];
  for (const path of tagPaths) addDemandsAt(run, all, path);
  return { all, tagPaths };
}

function customised(run: Run, shape: Shape, edits: readonly Edit[]): readonly Edit[] {
  const types = [...(shape.knownAs ?? []), ...(shape.kind === 'class' ? [shape.type] : [])];
  return run.customizations.withEditsFor(types, edits);
}

/**
 * The value of a tag decides the member, so a generator that several members share is drawn from first.
 * @param below Only the edits of a lower rank count.
 */
function addDemandsAt(
  run: Run,
  candidates: readonly Candidate[],
  path: readonly string[],
  below = Infinity,
): void {
  const demands = candidates.map(({ member, asked }) => {
    const weaker = asked.filter(({ rank }) => rank < below);
    const demand = demandBelow(run, member.shape, weaker, path);
    return demand && demand.rank < below && demand.source !== 'registration' ? demand : undefined;
  });
  const values = demands.map((demand) => demand && sourceOf(demand));
  const drawn = new Map<unknown, unknown>();
  candidates.forEach((candidate, index) => {
    const [demand, value] = [demands[index], values[index]];
    if (!demand) return;
    const isShared = isDrawable(value) && values.indexOf(value) !== values.lastIndexOf(value);
    if (isShared && !demand.mayBeElement) {
      if (!drawn.has(value)) drawn.set(value, run.force(value, demand.inner));
      const rank = Math.max(demand.rank, demand.inner.at(-1)?.rank ?? RANK.implied);
      const edit = [editAt(path, { kind: 'set', value: drawn.get(value) }, rank)];
      if (keepsDraw(run, candidate.member, demand, path)) candidate.given = merged(candidate.given, edit);
      candidate.asked = merged(candidate.asked, edit);
    } else if (demand.override.kind === 'derived') {
      candidate.derivedTags.push(editAt(path, demand.override, demand.rank));
      for (const { key, action, rank } of demand.inner) {
        if (key === undefined && action.kind === 'forecast')
          candidate.asked = merged(candidate.asked, [
            editAt(path, { kind: 'set', value: action.value }, rank),
          ]);
      }
    } else {
      const steps = demand.mayBeElement && !elementsOf(value) ? [...path, EVERY] : path;
      // Before the others of its rank, so that it voids no path into its value.
      candidate.asked = merged([editAt(steps, demand.override, demand.rank)], candidate.asked);
    }
  });
  // What `customize` asks may have to give way, and a weaker source then has its say.
  const rank = Math.max(...demands.map((demand) => demand?.rank ?? RANK.implied));
  if (rank > RANK.rule && rank < RANK.builder) addDemandsAt(run, candidates, path, rank);
}

/** False where the draw only serves to choose, since it would do more as an edit than its source does. */
function keepsDraw(run: Run, { shape }: Member, demand: TagDemand, path: readonly string[]): boolean {
  const isRule = demand.rank < RANK.registered;
  // A rule doesn't reach into a frozen object.
  const whole = demandAt(run, shape, NO_EDITS);
  if (isRule && whole && !isDrawable(sourceOf(whole))) return false;
  // Each element gets a draw of its own, and a rule follows `optionals`.
  return demand.listsValues || !(path.includes(EVERY) || (isRule && demand.isOptional));
}

interface TagDemand extends Demand {
  /** Set where a rule for a collection may give its elements. */
  readonly mayBeElement: boolean;
  readonly listsValues: boolean;
  readonly isOptional: boolean;
}

/** What is asked at a path from a member. Undefined too where a value on the way there is given. */
function demandBelow(
  run: Run,
  holder: Shape,
  edits: readonly Edit[],
  [key, ...rest]: readonly string[],
): TagDemand | undefined {
  const isObject = holder.kind === 'class';
  // A class need not declare its discriminator.
  const shape = shapeBelow(run, holder, key) ?? (isObject ? shapeOfType(Object) : undefined);
  if (!shape) return undefined;
  const own = descend(edits, key, !isObject);
  const property = isObject ? propertyOf(run, holder.type, key) : undefined;
  const demand = demandAt(run, shape, own, property, property && { plan: run.plan(holder.type), edits });
  if (rest.length > 0) return demand ? undefined : demandBelow(run, shape, customised(run, shape, own), rest);
  const mayBeElement = demand?.source !== 'path' && property?.collection !== undefined;
  return (
    demand && { ...demand, mayBeElement, listsValues: listsValues(shape), isOptional: !!property?.isOptional }
  );
}
