// Makes the valid inputs of a schema that its cases are cut from, and judges what is made of them.
import { isRecoverable } from '../../engine/failures';
import type { FixtureState } from '../../engine/fixture-state';
import { ABSENT, type Run } from '../../engine/run';
import { FixtureError, within } from '../../errors';
import { type Edit, NO_EDITS } from '../../overrides/edits';
import type { Recipe } from '../../overrides/recipe';
import { asksForMore } from '../../payload/size';
import { instantOf, type Settings } from '../../plan/settings';
import { Random } from '../../random/random';
import type { Issue, Judge } from '../../readers/schemas/verdict';
import { ATTEMPTS_OF_A_SIZE, type Outcome } from '../../schemas/attempts';
import { judgedInput, verdictNow } from '../../schemas/make';
import { type Input, planOf } from '../../schemas/plan';
import { nameOf } from '../../support/words';
import { isTooLarge } from '../sizes';
import { keepSearchShort } from '../../search/allowance';
import { holdsObjects } from '../../plan/shape';
import { throughJson } from '../../readers/schemas/spellings';
import { blameFor } from '../../schemas/blame';
import { withValueAt } from '../../schemas/copies';
import { valueAt } from '../../support/value-at';
import { isObject } from '../../support/values';
import type { Place } from '../places';
import { withinLimits } from './variants';

export interface Sample extends Outcome {
  readonly run: Run;
}

/** Each case is judged and copied as a whole, so a schema whose values are larger than this gets lean ones. */
const LARGE_GRAPH = 30;
const LEAN = { maxObjects: 10, collectionSizeRange: [1, 2] } as const;
/** For a sample that has to have a certain place, which may well be out of reach. */
const FEW_ATTEMPTS = 1;

export const keyOfIssue = ({ path, code }: Issue): string => `${path.join('.')} ${code}`;

/** It takes one of the fixture's values, however many samples it makes. */
export class Samples {
  readonly judge: Judge;
  readonly first: Sample;
  readonly root: Input;
  private readonly open: (settings: Settings) => Run;
  private settings: Settings;

  /** @param isJson Whether to keep to what JSON can carry. It is given up where the schema takes no JSON. */
  constructor(
    state: FixtureState,
    private readonly recipe: Recipe,
    public isJson: boolean,
  ) {
    const taken = state.open();
    const start = taken.random.position();
    const now = recipe.settings.clock ? instantOf(recipe.settings.clock) : taken.now;
    let count = 0;
    this.open = (settings) => {
      const random = new Random(start);
      random.branchAt(start, count++);
      const run = state.openOn(random, settings, now);
      // The first sample has to be found, whatever it takes. The others are only worth a try.
      if (this.first) keepSearchShort(run, taken);
      return run;
    };
    this.settings = { ...recipe.settings, optionals: 1, circularReferences: false };
    try {
      const plan = planOf(recipe.type);
      this.judge = plan.judge;
      const first = isJson ? this.sample(NO_EDITS, ATTEMPTS_OF_A_SIZE) : undefined;
      this.isJson = first !== undefined;
      this.first = this.leanIfLarge(first ?? this.make(NO_EDITS, ATTEMPTS_OF_A_SIZE));
      this.root = this.isJson ? plan.inputForJson() : plan.input();
    } catch (error) {
      throw within(nameOf(recipe.type), error);
    }
  }

  /** Undefined where the edits can't be followed. */
  sample(edits: readonly Edit[], mostAttempts = FEW_ATTEMPTS): Sample | undefined {
    try {
      return this.make(edits, mostAttempts);
    } catch (error) {
      if (
        isRecoverable(error) ||
        (error instanceof FixtureError && error.code === 'UNKNOWN_PROPERTY' && edits.length > 0)
      )
        return undefined;
      throw error;
    }
  }

  /** A copy of a sample with a new value at one place; undefined where the user has a say there. It isn't judged. */
  withNewValue(sample: Sample, { steps, shape }: Place): Sample | undefined {
    const { run, input } = sample;
    const isHeld = steps.length > 0 && isObject(valueAt(input, steps.slice(0, -1)));
    // An object has to be made in its place, where the limits on recursion reach it.
    if (!isHeld || holdsObjects(shape) || blameFor(run, sample, steps) !== 'generated') return undefined;
    const value = withinLimits(() => run.produce(shape, NO_EDITS));
    if (value === ABSENT) return undefined;
    const changed = withValueAt(input, steps, value);
    for (let end = 0; end < steps.length; end++) {
      const [before, after] = [input, changed].map((root) => valueAt(root, steps.slice(0, end)) as object);
      const frame = run.frames?.get(before);
      if (frame) run.frames?.set(after, frame);
    }
    return { ...sample, input: changed, sent: this.isJson ? throughJson(changed) : changed };
  }

  /** What is wrong with an input, beyond what the user set in every sample. */
  faultsOf(input: unknown): readonly Issue[] {
    const known = this.first.verdict.issues.map(keyOfIssue);
    return verdictNow(this.judge, input).issues.filter((issue) => !known.includes(keyOfIssue(issue)));
  }

  private leanIfLarge(sample: Sample): Sample {
    if ((sample.frames?.size ?? 0) <= LARGE_GRAPH) return sample;
    this.settings = { ...this.settings, ...LEAN };
    return this.sample(NO_EDITS, ATTEMPTS_OF_A_SIZE) ?? sample;
  }

  private make(edits: readonly Edit[], mostAttempts: number): Sample {
    const { type, customizations, edits: own } = this.recipe;
    const run = this.open(this.settings);
    run.frames = new Map();
    run.processing = 'later';
    const all = [...customizations.expand(type, own), ...edits];
    const typeEdits = all.filter(({ action }) => action.kind === 'type');
    const outcome = run.scoped({ customizations, typeEdits }, () =>
      judgedInput(run, type, all, this.isJson, mostAttempts),
    );
    if (
      this.settings.maxObjects > LEAN.maxObjects &&
      !asksForMore(this.settings) &&
      isTooLarge(outcome.input, all)
    ) {
      this.settings = { ...this.settings, ...LEAN };
      return this.make(edits, mostAttempts);
    }
    // What is made for a case from here on is a part of an input.
    run.schemaForm = this.isJson ? 'inputForJson' : 'input';
    return { ...outcome, run };
  }
}
