// Answers the questions about one project, each from a program that holds only what it needs.
import { FixtureError } from '../../errors';
import type { Globals } from '../answers/globals';
import type { Disk, Input, Inputs } from '../answers/inputs';
import type { Basis, Kept, Store } from '../answers/store';
import { packageOf } from '../files';
import { hashOf } from '../hash';
import type { FirstQuestion, FollowUp, Question, TypeQuestion, Types } from '../questions';
import type { Compiler, Program, Toolkit } from './api';
import { Description } from './description';
import { followImports } from './follow-imports';
import { ALL } from './pruning/mentions';
import { CODE, Outlines, SUBJECTS } from './pruning/outlines';
import { Slice } from './pruning/slice';
import { Resolver } from './resolver';
import { placesIn } from './subjects';

/** A program, and all that it was made to hold. */
interface Compiled {
  readonly program: Program;
  readonly files: ReadonlySet<string>;
  readonly imports: ReadonlySet<string>;
  readonly hasPlatform: boolean;
  /** What has been answered from it, by question. */
  readonly answered: Map<string, { description: Description; answer: Types }>;
}

export class Describer {
  private readonly toolkit: Toolkit;
  private readonly resolver: Resolver;
  private readonly outlines: Outlines;
  private compiled: Compiled | undefined;
  /** Whether the next program is to hold all that the last did, since follow-ups may still come about that. */
  grows = false;

  /** @param always The files that every answer rests on. */
  constructor(
    private readonly compiler: Compiler,
    private readonly store: Store,
    private readonly disk: Disk,
    private readonly always: readonly string[],
  ) {
    const { options, folder } = store.project;
    this.toolkit = compiler.toolkitFor(options, folder);
    this.resolver = new Resolver(this.toolkit, options);
    this.outlines = new Outlines(compiler, disk, options.allowJs === true);
  }

  globals(): Globals {
    const { store, resolver, compiler, disk, always } = this;
    return (
      store.globals() ??
      store.useImported(followImports(store, resolver, compiler.libFolder, disk, always), true)
    );
  }

  /** Whether what an answer used of a file is as it was, although the file has changed. */
  readonly holds = (file: string, { used }: Input): boolean =>
    used !== undefined &&
    this.disk.textOf(file) !== undefined &&
    this.outlines.fingerprintOf(file, used.keys) === used.fingerprint;

  answer(question: Question): Kept {
    if (question.kind === 'follow-up')
      return { answer: this.answered(question).answer, basis: { inputs: {} } };
    if (question.kind !== 'places') return this.describe(question);
    const inputs = this.inputsOf([...this.always, question.file]);
    return { answer: placesIn(this.compiler, this.outlines.of(question.file).source), basis: { inputs } };
  }

  private answered(question: TypeQuestion): { description: Description; answer: Types } {
    const key = JSON.stringify(question);
    if (!this.compiled?.answered.has(key)) {
      if (question.kind === 'follow-up') this.followUp(question);
      else this.describe(question);
    }
    return this.compiled?.answered.get(key) as { description: Description; answer: Types };
  }

  private followUp(question: FollowUp): void {
    const { description, answer } = this.answered(question.about);
    if (answer.version !== question.version)
      throw new FixtureError('NO_METADATA', 'the source has changed while the tests ran.', {
        fix: 'Run them again.',
      });
    this.compiled?.answered.set(JSON.stringify(question), {
      description,
      answer: description.followUp(answer, question),
    });
  }

  private describe(question: FirstQuestion): Kept {
    const globals = this.globals();
    const slice = new Slice(this.outlines, this.resolver, globals, question.file, keysFor(question));
    const inputs = this.inputsOf([...this.always, ...slice.behindImports]);
    for (const [file, used] of slice.keys) {
      const keys = [...used];
      const input = this.disk.inputOf(file);
      inputs[file] = packageOf(file)
        ? input
        : { ...input, used: { keys, fingerprint: this.outlines.fingerprintOf(file, keys) } };
    }
    const { settings } = this.store.survey();
    const contents = Object.values(inputs).map(({ hash, used }) => used?.fingerprint ?? hash);
    const { program, answered } = this.programFor(slice, globals);
    const description = new Description(program, question, hashOf([settings, ...contents].join()), (script) =>
      this.disk.textOf(script),
    );
    answered.set(JSON.stringify(question), { description, answer: description.first });
    const names = [...slice.names].filter((name) => !name.includes(' '));
    const basis: Basis = {
      inputs: { ...this.inputsOf([...description.scripts]), ...inputs },
      program: {
        settings,
        names: names.join(' '),
        findings: globals.findingsFor(names),
        version: globals.version,
      },
    };
    return { answer: description.first, basis };
  }

  private programFor(slice: Slice, globals: Globals): Compiled {
    const old = this.compiled;
    const isEnough =
      old &&
      (old.hasPlatform || !slice.hasPlatform) &&
      isSubset(slice.files, old.files) &&
      isSubset(slice.imports, old.imports);
    const kept = this.grows ? old : undefined;
    this.grows = true;
    if (isEnough) return old;
    old?.program.close();
    const files = new Set([...(kept?.files ?? []), ...slice.files]);
    const imports = new Set([...(kept?.imports ?? []), ...slice.imports]);
    const hasPlatform = slice.hasPlatform || kept?.hasPlatform === true;
    // The order of the files decides that of merged declarations, so it must not depend on what was asked before.
    const roots = [...files].sort();
    const lib = ['esnext', ...(hasPlatform ? globals.imported.platformLibs : [])];
    const program = this.toolkit.createProgram(roots, this.resolver.resolutionsFor(roots), lib);
    return (this.compiled = { program, files, imports, hasPlatform, answered: new Map() });
  }

  private inputsOf(files: readonly string[]): Inputs {
    return Object.fromEntries(files.map((file) => [file, this.disk.inputOf(file)]));
  }
}

function keysFor(question: FirstQuestion): string[] {
  if (question.kind === 'calls') return [CODE];
  if (question.kind === 'name') return ['local', 'export'].map((kind) => `${kind}:${question.name}`);
  return /\.d\.[cm]?ts$/.test(question.file) ? [SUBJECTS, `export:${ALL}`] : [SUBJECTS];
}

function isSubset(part: ReadonlySet<string>, whole: ReadonlySet<string>): boolean {
  return [...part].every((each) => whole.has(each));
}
