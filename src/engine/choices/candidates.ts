// Gathers what is asked of each member that a place may hold, from every source, as one list of edits.
import { elementsOf } from '../../constraints/judge';
import { isDrawable } from '../../gen/gen';
import { descend, type Edit, editAt, EVERY, merged, NO_EDITS, RANK } from '../../overrides/edits';
import type { PropertyPlan } from '../../plan/property-plan';
import { holdsObjects, type Shape } from '../../plan/shape';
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

/** One member's tag, and what is asked of it. */
interface Tag {
  readonly demand: Demand;
  readonly shape: Shape;
  readonly property: PropertyPlan | undefined;
}

/**
 * Undefined where nothing is asked of any.
 * @param union Any object that stays the same for as long as the members do.
 */
export function candidatesFor<M extends Member>(
  run: Run,
  members: readonly M[],
  edits: readonly Edit[],
  union: object,
): Candidates<M> | undefined {
  const hasOtherSources =
    run.customizations.speaksOfProperties() ||
    run.typeEdits.length > 0 ||
    members.some(({ shape }) => shape.kind === 'class' && hasFillSource(shape.type));
  if (!hasOtherSources && edits.length === 0) return undefined;
  // Most rules have nothing to say of most unions, which takes a while to find out.
  const dependsOnCall = run.typeEdits.length > 0 || run.isSupplying;
  const unaffected = dependsOnCall ? undefined : run.customizations.unaffectedUnions();
  if (edits.length === 0 && unaffected?.has(union)) return undefined;

  const all = members.map((member): Candidate<M> => ({
    member,
    given: edits,
    derivedTags: [],
    asked: customised(run, member.shape, edits),
  }));
  const listed = members[0].tag?.name;
  const shapes = members.map(({ shape }) => shape);
  const found = tagPathsOf(run, shapes, edits, !hasOtherSources || unaffected?.has(union) === true);
  const tagPaths = listed === undefined ? found : [[listed], ...found.filter(([name]) => name !== listed)];
  for (const path of tagPaths) addDemandsAt(run, all, path);
  if (all.every(({ asked }) => asked.length === 0)) unaffected?.add(union);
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
  const tags = candidates.map(({ member, asked }) => {
    const weaker = asked.filter(({ rank }) => rank < below);
    const tag = tagAt(run, member.shape, weaker, path);
    return tag && tag.demand.rank < below && tag.demand.source !== 'registration' ? tag : undefined;
  });
  const sources = tags.map((tag) => tag && sourceOf(tag.demand));
  const drawn = new Map<unknown, unknown>();
  candidates.forEach((candidate, index) => {
    const [tag, source] = [tags[index], sources[index]];
    if (!tag) return;
    const { override, inner, rank } = tag.demand;
    const isShared = isDrawable(source) && sources.indexOf(source) !== sources.lastIndexOf(source);
    if (isShared && mayDrawFirst(tag)) {
      if (!drawn.has(source)) drawn.set(source, run.force(source, inner));
      const value = drawn.get(source);
      const edit = [editAt(path, { kind: 'set', value }, Math.max(rank, inner.at(-1)?.rank ?? rank))];
      if (keepsDraw(run, candidate.member, tag, path)) candidate.given = merged(candidate.given, edit);
      candidate.asked = merged(candidate.asked, edit);
    } else if (override.kind === 'derived') {
      candidate.derivedTags.push(editAt(path, override, rank));
      const forecast = inner.findLast(
        ({ key, action }) => key === undefined && action.kind === 'forecast',
      )?.action;
      if (forecast?.kind === 'forecast')
        candidate.asked = merged(candidate.asked, [
          editAt(path, { kind: 'set', value: forecast.value }, rank),
        ]);
    } else if (tag.demand.source !== 'path' || path.length > 1) {
      const steps = mayGiveElements(tag) && !elementsOf(source) ? [...path, EVERY] : path;
      // Before the others of its rank, so that it voids no path into its value.
      candidate.asked = merged([editAt(steps, override, rank)], candidate.asked);
    }
  });
  // What `customize` asks may have to give way, and a weaker source then has its say.
  const rank = Math.max(...tags.map((tag) => tag?.demand.rank ?? RANK.implied));
  if (rank > RANK.rule && rank < RANK.builder) addDemandsAt(run, candidates, path, rank);
}

function mayGiveElements({ demand, property }: Tag): boolean {
  return demand.source !== 'path' && property?.collection !== undefined;
}

/** A source for every place of its kind may make an object that holds this very union, and so never end. */
function mayDrawFirst(tag: Tag): boolean {
  return !mayGiveElements(tag) && (tag.demand.rank === RANK.builder || !holdsObjects(tag.shape));
}

/** False where the draw only serves to choose, since it would do more as an edit than its source does. */
function keepsDraw(
  run: Run,
  member: Member,
  { demand, shape, property }: Tag,
  path: readonly string[],
): boolean {
  const isRule = demand.rank < RANK.registered;
  // A rule doesn't reach into a frozen object.
  const whole = demandAt(run, member.shape, NO_EDITS);
  if (isRule && whole && !isDrawable(sourceOf(whole))) return false;
  // Each element gets a draw of its own, and a rule follows `optionals`.
  return listsValues(shape) || !(path.includes(EVERY) || (isRule && property?.isOptional));
}

/** Undefined where nothing is asked at the path, or a value on the way there is given. */
function tagAt(run: Run, holder: Shape, edits: readonly Edit[], path: readonly string[]): Tag | undefined {
  const key = path[0];
  const isObject = holder.kind === 'class';
  const property = isObject ? propertyOf(run, holder.type, key) : undefined;
  // A class need not declare its discriminator.
  const shape = isObject ? (property?.shape ?? shapeOfType(Object)) : shapeBelow(run, holder, key);
  if (!shape) return undefined;
  const own = descend(edits, key, !isObject);
  const demand = demandAt(run, shape, own, property, property && { plan: run.plan(holder.type), edits });
  if (path.length === 1) return demand && { demand, shape, property };
  return demand ? undefined : tagAt(run, shape, customised(run, shape, own), path.slice(1));
}
