// Narrows the members that a place may hold to those that suit what is asked of it. Unions, discriminators and
// abstract classes all choose this way.
import { type Edit, editAt, isVoidIn, keysOf, merged, pathOf, RANK } from '../../overrides/edits';
import { classesIn } from '../../plan/shape';
import type { Class } from '../../support/values';
import type { Run } from '../run';
import { demandAt } from '../sources/demand';
import { type Candidate, type Candidates, candidatesFor } from './candidates';
import { FIT, fitOf, type Member, membersTaking } from './fit';

export interface Choice<M extends Member> {
  /** Never empty. */
  readonly members: readonly M[];
  /** The edits to make one of them with. */
  readonly editsFor: (member: M) => readonly Edit[];
}

/** What is asked of one property at one rank, and how each candidate of which it is asked takes that. */
interface Requirement {
  readonly rank: number;
  /** Within a rank, tags have their say first, and `without` last. */
  readonly turn: number;
  readonly fits: Map<Candidate, number>;
}

/** @param union Any object that stays the same for as long as the members do. */
export function choiceAmong<M extends Member>(
  run: Run,
  members: readonly M[],
  edits: readonly Edit[],
  union: object,
): Choice<M> {
  const candidates = candidatesFor(run, members, edits, union);
  if (!candidates) return { members, editsFor: () => edits };
  const { all } = candidates;
  const requirements = requirementsOf(run, candidates);
  const visits = edits.filter(({ key, action }) => key === undefined && action.kind === 'visit');
  const narrowBy = (from: readonly Candidate<M>[], enough: number): readonly Candidate<M>[] =>
    requirements.reduce((left, requirement) => bestFor(run, requirement, left, enough), from);

  const ofRightType = narrowed(narrowBy(all, FIT.rightType), [
    ({ member }) => visits.some((visit) => isVisited(member, visit)),
    // A callback, or an empty partial, is meant for an object.
    ({ member }) => edits.length > 0 && fitOf(run, member, []) > FIT.noPlace,
    ({ member }) => demandAt(run, member.shape, [])?.override.kind !== 'omit',
  ]);
  const topRank = Math.max(RANK.registered, ...[...requirements, ...visits].map(({ rank }) => rank));
  return {
    members: narrowBy(ofRightType, FIT.full).map(({ member }) => member),
    editsFor: (member) => {
      const chosen = all[members.indexOf(member)];
      return merged(editsOf(run, chosen, members, topRank), tagMarksOf(run, chosen, members));
    },
  };
}

/** Each test narrows the choice, unless it would leave none. */
export function narrowed<T>(all: readonly T[], tests: readonly ((choice: T) => boolean)[]): readonly T[] {
  return tests.reduce((choices, test) => (choices.some(test) ? choices.filter(test) : choices), all);
}

/** Strongest first: a builder may ask for another member than `customize` does, and that for another than a rule. */
function requirementsOf(run: Run, { all, tagPaths }: Candidates<Member>): Requirement[] {
  const requirements = new Map<string, Requirement>();
  for (const candidate of all) {
    const edits = pathsAskedOf(candidate);
    for (const name of keysOf(edits)) {
      const named = edits.filter(({ key }) => key === name);
      for (const rank of new Set(named.map((edit) => edit.rank))) {
        const own = named.filter((edit) => edit.rank === rank);
        const isOmission = own.every(({ action }) => action.kind === 'omit');
        const turn = isOmission ? 2 : tagPaths.some(([first]) => first === name) ? 0 : 1;
        const requirement = requirements.get(`${rank} ${name}`) ?? { rank, turn, fits: new Map() };
        requirement.fits.set(candidate, fitOf(run, candidate.member, own));
        requirements.set(`${rank} ${name}`, requirement);
      }
    }
  }
  return [...requirements.values()].sort((a, b) => b.rank - a.rank || a.turn - b.turn);
}

function pathsAskedOf({ asked }: Candidate): Edit[] {
  return asked.filter((edit) => edit.key !== undefined && !isVoidIn(asked, edit));
}

/** Drops those that take a requirement worse than another does. One of which it isn't asked stays. */
function bestFor<C extends Candidate>(
  run: Run,
  { rank, fits }: Requirement,
  candidates: readonly C[],
  enough: number,
): readonly C[] {
  const best = Math.min(enough, Math.max(...candidates.map((each) => fits.get(each) ?? FIT.noPlace)));
  const left = candidates.filter((each) => (fits.get(each) ?? best) >= best);
  // What is asked wherever a type occurs would choose a recursive member for ever.
  const isEndless = rank < RANK.builder && left.every(({ member }) => run.isAllTooDeep(member.shape));
  return isEndless ? candidates : left;
}

function isVisited({ node, shape }: Member, { action }: Edit): boolean {
  if (action.kind !== 'visit') return false;
  return (node !== undefined && action.member === node) || classesIn(shape).includes(action.subtype as Class);
}

/**
 * What was meant for another member gives way, so that the chosen one stays true to its type. A builder's edits
 * don't, nor do those of one `customize`: where they contradict one another, that is the user's wish or mistake.
 */
function editsOf(run: Run, chosen: Candidate, members: readonly Member[], topRank: number): readonly Edit[] {
  const { member, given } = chosen;
  const hasPlace = (each: Member, edit: Edit): boolean =>
    fitOf(run, each, [editAt(pathOf(edit), { kind: 'visit' })]) > FIT.noPlace;
  const takes = (each: Member, edit: Edit): boolean => fitOf(run, each, [edit]) >= FIT.rightType;
  const mayGiveWay = ({ rank }: Edit): boolean =>
    rank < topRank || (rank < RANK.builder && members.some(({ shape }) => run.isAllTooDeep(shape)));
  const isForOthers = (edit: Edit): boolean => {
    if (edit.action.kind === 'omit' && !hasPlace(member, edit))
      return members.some((each) => hasPlace(each, edit));
    if (!mayGiveWay(edit) || takes(member, edit)) return false;
    // No rule overrides a discriminator, even where no class has its value.
    return (
      (edit.rank < RANK.registered && edit.key === member.tag?.name) ||
      members.some((each) => takes(each, edit))
    );
  };
  const forOthers = chosen.asked.filter((edit) => edit.key !== undefined && isForOthers(edit));
  if (forOthers.length === 0) return given;
  const waivers = forOthers.flatMap((edit) => {
    const path = pathOf(edit);
    const name = path.pop() as string;
    const waiver = editAt(path, { kind: 'waiver', name }, edit.rank);
    return path.length === 0 || hasPlace(member, waiver) ? [waiver] : [];
  });
  return merged(
    given.filter((edit) => !forOthers.includes(edit)),
    waivers,
  );
}

function tagMarksOf(run: Run, { member, derivedTags }: Candidate, members: readonly Member[]): Edit[] {
  return derivedTags
    .map((edit) => {
      const path = pathOf(edit);
      const isForOther = (value: unknown): boolean => {
        const takers = membersTaking(run, members, [editAt(path, { kind: 'set', value })]);
        return takers.length > 0 && !takers.includes(member);
      };
      return editAt(path, { kind: 'tag', isForOther }, edit.rank);
    })
    .sort((a, b) => a.rank - b.rank);
}
