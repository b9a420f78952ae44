// Makes inputs until the schema accepts one. Every value that is made from a schema is judged here.
import { isRecoverable } from '../engine/failures';
import { ABSENT, type Run } from '../engine/run';
import { FixtureError } from '../errors';
import { type Edit, isIndex } from '../overrides/edits';
import type { Settings } from '../plan/settings';
import type { Shape } from '../plan/shape';
import { keyOfName } from '../random/key';
import type { Issue, Verdict } from '../readers/schemas/verdict';
import { valueAt } from '../support/value-at';
import { show } from '../support/words';
import { type Blame, blameFor, type Made } from './blame';
import { allowAnotherSearch } from '../search/allowance';

export interface Request {
  readonly shape: Shape;
  readonly edits: readonly Edit[];
  readonly isJson: boolean;
  /** What reaches the schema of an input. */
  readonly carry: (made: Made) => unknown;
  /** Whether a registered value is at fault itself, and not the way in which it was carried. */
  readonly isRefusedAsItIs: (input: unknown) => boolean;
  /** Ends the error for a value that the schema refuses. */
  readonly advice?: string;
  /** For each size of value. */
  readonly mostAttempts?: number;
}

export interface Outcome extends Made {
  readonly sent: unknown;
  /** It has issues only where what the user set is to blame. */
  readonly verdict: Verdict;
}

const AGAIN = keyOfName('(another attempt)');
/** Smaller values give a rule less to refuse. */
const SMALLER: readonly Partial<Settings>[] = [
  { optionals: 0.5, collectionSizeRange: [1, 2] },
  { optionals: 0, collectionSizeRange: [1, 1] },
  { optionals: 0, collectionSizeRange: [0, 0] },
];
/** An attempt that is refused is cheap. One whose search fails is not, so each size gets only one of those. */
export const ATTEMPTS_OF_A_SIZE = 12;
const SHARED_ATTEMPTS = 3;

/** Yields each value that is to be judged, and is handed the verdict. So one loop serves both kinds of schema. */
export function* attempts(run: Run, request: Request): Generator<unknown, Outcome, Verdict> {
  const { mostAttempts = ATTEMPTS_OF_A_SIZE } = request;
  const start = run.random.position();
  const processors = run.processors?.length ?? 0;
  let failure: FixtureError | undefined;
  let shared: Outcome | undefined;
  let sharedCount = 0;
  for (let size = -1, count = 0; size < SMALLER.length; size++) {
    for (let left = mostAttempts; left > 0; left--, count++) {
      if (count > 0) {
        run.processors?.splice(processors);
        run.random.branch(start, AGAIN);
        run.random.branchAt(run.random.position(), count);
      }
      let made: Made;
      try {
        made = inputFor(run, request, count, SMALLER[size]);
      } catch (error) {
        if (!isRecoverable(error) || error.code === 'NO_METADATA') throw error;
        failure ??= error;
        allowAnotherSearch(run);
        count++;
        break;
      }
      const sent = request.carry(made);
      const verdict = yield sent;
      const outcome = { ...made, sent, verdict };
      if (verdict.issues.length === 0) return outcome;

      const blames = verdict.issues.map(({ path }) => blameOf(run, request, made, path));
      const ours = verdict.issues[blames.indexOf('generated')] as Issue | undefined;
      if (ours) failure ??= refusal(ours, sent, request.advice);
      else if (!blames.includes('shared') || ++sharedCount >= SHARED_ATTEMPTS) return outcome;
      else shared = outcome;
    }
  }
  if (shared) return shared;
  throw failure as FixtureError;
}

function blameOf(run: Run, request: Request, made: Made, path: readonly string[]): Blame {
  const blame = blameFor(run, made, path);
  if (blame !== 'registered') return blame;
  return request.isRefusedAsItIs(made.input) ? 'shared' : 'generated';
}

function inputFor(
  run: Run,
  { shape, edits, isJson }: Request,
  count: number,
  smaller?: Partial<Settings>,
): Made {
  // Frames tell what the user set. Keeping them takes time, so a plain first attempt does without.
  if (count > 0 || edits.length > 0 || !run.customizations.isBare) run.frames ??= new Map();
  // No schema can judge a value that holds itself.
  const isAsGiven = !smaller && !run.settings.circularReferences;
  const settings = isAsGiven ? run.settings : { ...run.settings, ...smaller, circularReferences: false };
  const value = run.scoped({ settings, schemaForm: isJson ? 'inputForJson' : 'input' }, () =>
    run.afterRefusals(count, () => run.produce(shape, edits)),
  );
  return { input: value === ABSENT ? undefined : value, shape, edits, frames: run.frames };
}

/** @param advice What to do about it, where that is not to give the place a value. */
export function refusal({ path, message, cause }: Issue, sent: unknown, advice?: string): FixtureError {
  const value = valueAt(sent, path);
  const what = value === undefined ? 'it without a value' : show(value);
  const fix =
    path.length > 0
      ? `Give it a value that passes:\n  fixture.build(schema).with('${path.join('.')}', ...)`
      : 'Give the schema a source:\n  fixture.register(schema, gen.from(() => ...))';
  return new FixtureError('UNSATISFIABLE', `its schema refuses ${what}: ${message}`, {
    path: errorPathOf(path),
    fix: advice ?? fix,
    cause,
  });
}

export function errorPathOf(path: readonly string[]): string {
  return path.map((step) => (isIndex(step) ? `[${step}]` : `.${step}`)).join('');
}
