// The kept answers of one project, and whether each still holds. Both processes use it.
import { hashOf } from '../hash';
import { type Project, readProject } from '../project/project';
import { ambientNamesIn, dependenciesIn } from '../project/scan';
import type { AnswerTo, Question } from '../questions';
import { once } from '../../support/once';
import { Cache } from './cache';
import { Globals, type Imported } from './globals';
import type { Disk, Input, Inputs } from './inputs';
import { Survey } from './survey';

/** What an answer rests on. */
export interface Basis {
  readonly inputs: Inputs;
  /** For an answer that took the checker: a hash of its options, and the global names that were looked up. */
  readonly program?: {
    readonly settings: string;
    readonly names: string;
    readonly findings: string;
    /** While the globals have this version, looking the names up again is needless. */
    version: string;
  };
}

export interface Kept<Q extends Question = Question> {
  readonly answer: AnswerTo<Q>;
  readonly basis: Basis;
}

const IMPORTED = 'imported';

/** A hash of all that a file says to `Imported`. */
export function scanHashOf(text: string): string {
  return hashOf(JSON.stringify([dependenciesIn(text), ambientNamesIn(text)]));
}

export class Store {
  readonly project: Project;
  readonly cache: Cache;
  readonly survey = once(() => new Survey(this.project, this.cache));
  private knownGlobals: Globals | undefined;

  constructor(
    folder: string,
    describer: string,
    private readonly disk: Disk,
  ) {
    this.project = readProject(folder);
    this.cache = new Cache(folder, describer);
  }

  /** What `Imported` must have been made from. */
  readonly source = once(() =>
    hashOf(JSON.stringify([this.survey().settings, this.survey().dependencies()])),
  );

  /** Undefined where the imports have to be followed anew. */
  globals(): Globals | undefined {
    if (this.knownGlobals) return this.knownGlobals;
    const imported = this.cache.read<Imported>(IMPORTED);
    if (imported?.source !== this.source()) return undefined;
    const outcome = this.disk.check(
      imported.inputs,
      (file) => imported.files[file] === scanHashOf(this.disk.textOf(file) ?? ''),
    );
    return outcome === 'changed' ? undefined : this.useImported(imported, outcome === 'renewed');
  }

  useImported(imported: Imported, isNew: boolean): Globals {
    if (isNew) this.cache.write(IMPORTED, imported);
    return (this.knownGlobals = new Globals(this.survey(), imported));
  }

  /**
   * The kept answer to a question, if it still holds.
   * @param holds Judges a file whose text has changed, which takes a parser.
   */
  find<Q extends Question>(
    question: Q,
    holds?: (path: string, input: Input) => boolean,
  ): Kept<Q> | undefined {
    const kept = this.cache.read<Kept<Q> & { readonly question: string }>(keyOf(question));
    if (kept?.question !== JSON.stringify(question)) return undefined;
    const outcome = this.check(kept.basis, holds);
    if (outcome === 'renewed') this.keep(question, kept);
    return outcome === 'changed' ? undefined : kept;
  }

  keep(question: Question, { answer, basis }: Kept): void {
    this.cache.write(keyOf(question), { question: JSON.stringify(question), answer, basis });
  }

  check({ inputs, program }: Basis, holds?: Parameters<Disk['check']>[1]): ReturnType<Disk['check']> {
    const outcome = this.disk.check(inputs, holds);
    if (outcome === 'changed' || !program) return outcome;
    const globals = program.settings === this.survey().settings ? this.globals() : undefined;
    if (globals?.version === program.version) return outcome;
    if (globals?.findingsFor(program.names.split(' ')) !== program.findings) return 'changed';
    program.version = globals.version;
    return 'renewed';
  }
}

/** A follow-up takes the place of the one that was about an earlier version. */
export function keyOf(question: Question): unknown {
  return question.kind === 'follow-up'
    ? { ...question, about: keyOf(question.about), version: '' }
    : question;
}
