// Asks the follow-up questions that a test file's stubs and mocks are likely to have: those about the members whose
// names stand in the file, or in the classes that it tests.
import type { Answers } from '../answers/answers';
import { type FieldEntry, partsOf, type TypeEntry, type TypeId } from '../entries';
import { packageOf, textOf } from '../files';
import { exportedType } from '../matching/exported-type';
import { wordsIn } from '../project/scan';
import type { Need } from './forecast';
import { quietly } from './quietly';

/** A generic fluent interface leads to new types without end. */
const MOST_STEPS = 10;
const MOST_QUESTIONS = 400;
/** What a mock reads by itself, to answer a call of another member. */
const IMPLIED = [
  'exec',
  'create',
  'types',
  'payload',
  'scalars',
  'objects',
  'onModuleInit',
  'onModuleDestroy',
];
const UNTYPED = { getRequest: 'Request', getResponse: 'Response' };

export class FollowUps {
  private readonly hasMocks: boolean;
  private readonly texts = new Map<string, string>();
  private readonly words = new Set(IMPLIED);
  /** How many follow-ups lead to each type, and the member that it was reached by. */
  private readonly seen = new Map<TypeId, { readonly steps: number; readonly name: string }>();
  private readonly inferred = new Set<string>();
  private questions = 0;

  constructor(
    private readonly answers: Answers,
    needs: readonly Need[],
  ) {
    this.hasMocks = needs.some(({ hasMocks }) => hasMocks);
    for (const { file, text } of needs) this.read(file, text);
  }

  /** Gives the types of data that the follow-ups have led to. */
  fetchFrom(roots: readonly TypeId[]): TypeId[] {
    const bases = new Set(roots);
    for (const id of bases) {
      const entry = this.answers.entry(id);
      if (entry?.kind === 'class' && this.hasMocks && !packageOf(entry.file))
        this.read(entry.file, textOf(entry.file) ?? '');
      if (entry?.kind === 'class') for (const base of entry.bases) bases.add(base);
    }
    for (const id of roots) this.add(id, 0, '');
    const injectsRequest = [...this.texts.values()].some((text) =>
      /@Inject\((?:REQUEST|CONTEXT)\)/.test(text),
    );
    if (this.hasMocks && injectsRequest) quietly(() => this.addExpressType('getRequest', 0));
    for (const [id, { steps, name }] of this.seen)
      quietly(() => this.visit(id, steps, name, roots.includes(id)));
    return [...this.seen].flatMap(([id, { steps }]) =>
      steps > 0 && !this.answers.entry(id)?.isService ? id : [],
    );
  }

  private read(file: string, text: string): void {
    this.texts.set(file, text);
    // A name after a dot, or in a destructuring.
    for (const part of text.match(/\.\s*[\w$]+|\{[\w$\s,:]+\}\s*=/g) ?? [])
      for (const word of wordsIn(part)) this.words.add(word);
  }

  private add(id: TypeId | undefined, steps: number, name: string): void {
    if (id !== undefined && !this.seen.has(id)) this.seen.set(id, { steps, name });
  }

  private visit(id: TypeId, steps: number, name: string, isRoot: boolean): void {
    const entry = this.answers.entry(id);
    const followUp = (wants: 'type' | 'members'): void => {
      if (steps < MOST_STEPS && this.questions++ < MOST_QUESTIONS)
        this.add(this.answers.followUp(id, wants), steps + 1, name);
    };
    if (!entry) return;
    if (entry.kind === 'postponed') return followUp('type');
    const isMocked = this.hasMocks && this.mayBeMocked(entry, name, isRoot);
    if (isMocked) followUp('members');
    if (entry.kind === 'signatures') this.visitCalls(entry, name, steps);
    // What a mocked service depends on plays no part.
    if (isMocked && entry.isService && !isRoot) return;
    const fields: readonly FieldEntry[] = 'fields' in entry ? (entry.fields ?? []) : [];
    const parameters = 'parameters' in entry ? entry.parameters : [];
    const named = new Set([...fields, ...parameters].map(({ type }) => type));
    for (const field of fields)
      if (this.isUsed(field, entry)) this.add(field.type, steps, field.isPrivate ? DEPENDENCY : field.name);
    for (const { type } of parameters) this.add(type, steps, isRoot ? DEPENDENCY : '');
    for (const part of partsOf(entry))
      if (!named.has(part) && (entry.kind !== 'class' || isRoot)) this.add(part, steps, name);
  }

  private mayBeMocked(entry: TypeEntry, name: string, isRoot: boolean): boolean {
    if (!['class', 'applied', 'object', 'function'].includes(entry.kind)) return false;
    const isRead = IMPLIED.includes(name) || name in UNTYPED;
    return entry.isService === true || name === DEPENDENCY || (entry.kind === 'object' && (isRoot || isRead));
  }

  /** Data is made whole, but a function or a mock's member is only described further when it is used. */
  private isUsed({ name, type }: FieldEntry, owner: TypeEntry): boolean {
    return (
      this.words.has(name) || (owner.kind !== 'members' && this.answers.entry(type)?.kind !== 'function')
    );
  }

  /** A mock falls back on these where nothing gives a request or a response its type. */
  private addExpressType(method: keyof typeof UNTYPED, steps: number): void {
    this.add(exportedType(this.answers, '@types/express/index.d.ts', UNTYPED[method]), steps, method);
  }

  /** A result that only the place of a call settles takes a question about the calling file. */
  private visitCalls(
    { calls }: Extract<TypeEntry, { kind: 'signatures' }>,
    name: string,
    steps: number,
  ): void {
    const isOpen = calls.some(
      ({ variables, parameters, isComputed }) =>
        isComputed ??
        variables.some((variable) => !parameters.some(({ settles }) => settles?.variable === variable)),
    );
    if (!isOpen || this.inferred.has(name)) return;
    this.inferred.add(name);
    if (name === 'getRequest' || name === 'getResponse') this.addExpressType(name, steps);
    for (const [file, text] of this.texts) {
      const places = text.includes(`.${name}`) ? this.answers.placesIn(file).methodCalls : [];
      places.forEach(
        (call, index) =>
          call.name === name &&
          this.add(this.answers.ofMethodCalls(file).roots[index] ?? undefined, steps, name),
      );
    }
  }
}

/** Stands for a member's name where a type was reached as what a tested class is given. */
const DEPENDENCY = '(dependency)';
