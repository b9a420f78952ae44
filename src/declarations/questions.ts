// What the tests' process asks the compiler's, and what it gets back.
import { linksOf, type TypeEntry, type TypeId } from './entries';
import type { Places } from './places';

interface AboutFile {
  /** The folder of the project whose options and global declarations apply. */
  readonly project: string;
  readonly file: string;
}

/** The types of a file's calls of `typeOf`, and then of its classes. */
export interface FileQuestion extends AboutFile {
  readonly kind: 'file';
}

/** The class or the interface that a name stands for in a file, which may declare, import or export it. */
export interface NameQuestion extends AboutFile {
  readonly kind: 'name';
  readonly name: string;
}

/** The result of each call of a method in a file, as the compiler infers it there. Each is postponed. */
export interface CallsQuestion extends AboutFile {
  readonly kind: 'calls';
}

export interface PlacesQuestion extends AboutFile {
  readonly kind: 'places';
}

/** A type that another answer has postponed, or the members of one that it has. */
export interface FollowUp {
  readonly kind: 'follow-up';
  readonly wants: 'type' | 'members';
  readonly about: TypeQuestion;
  /** The version of that answer. */
  readonly version: string;
  /** The way to the type in it: see `routeTo`. The ids of anonymous types mean nothing to another process. */
  readonly route: readonly number[];
}

export type FirstQuestion = FileQuestion | NameQuestion | CallsQuestion;
export type TypeQuestion = FirstQuestion | FollowUp;
export type Question = TypeQuestion | PlacesQuestion;

export interface Types {
  /** What was asked for. `null` stands for a call whose type isn't known. */
  readonly roots: readonly (TypeId | null)[];
  readonly entries: Readonly<Record<TypeId, TypeEntry>>;
  /** The same for two answers to one question, if they were made from the same declarations. */
  readonly version: string;
}

export type AnswerTo<Q extends Question> = Q extends PlacesQuestion ? Places : Types;

export interface Request {
  /** Without a question, the request is for the list of the files that the project's imports lead to. */
  readonly question: Question | { readonly kind: 'imports'; readonly project: string };
  /** Set where files may have changed since the last request. */
  readonly isNewRun: boolean;
}

export type Reply = { readonly answer: unknown } | { readonly reason: string; readonly fix?: string };

export function firstOf(question: Question): FirstQuestion | PlacesQuestion {
  return question.kind === 'follow-up' ? firstOf(question.about) : question;
}

/** For each type of an answer: the type that first names it, and its position among that one's links. */
const steps = new WeakMap<Types, Map<TypeId | null, readonly [from: TypeId | null, index: number]>>();

/** The position of a root, and then of each link to follow, up to a type. */
export function routeTo(answer: Types, target: TypeId | null): number[] {
  if (!steps.has(answer)) steps.set(answer, stepsIn(answer));
  const [from, index] = steps.get(answer)?.get(target) ?? [null, 0];
  return from === null ? [index] : [...routeTo(answer, from), index];
}

function stepsIn({ roots, entries }: Types): NonNullable<ReturnType<typeof steps.get>> {
  const found = new Map<TypeId | null, readonly [TypeId | null, number]>();
  const add = (links: readonly (TypeId | null)[], from: TypeId | null): void =>
    links.forEach((id, index) => found.has(id) || found.set(id, [from, index]));
  add(roots, null);
  for (const id of found.keys()) if (id !== null && id in entries) add(linksOf(entries[id]), id);
  return found;
}

export function idAt({ roots, entries }: Types, [root, ...links]: readonly number[]): TypeId {
  return links.reduce((id, index) => linksOf(entries[id])[index], roots[root] as TypeId);
}
