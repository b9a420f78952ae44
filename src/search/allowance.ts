// Bounds the search in a schema's object. A rule across fields counts against each of them, and a rule on a list
// makes each of its objects again and again, so without this the work on a rule that can't hold would multiply.
import type { Frame } from '../engine/frame';
import type { Run } from '../engine/run';
import type { Plan } from '../plan/class-plan';

/** By how often the search has run out, or failed, for an object of the same schema in this call. */
const TRIES = [2000, 300, 60, 15];
/** After this many failures, such an object isn't searched any more. */
const MOST_FAILURES = 5;

interface History {
  ranOut: number;
  failed: number;
}

/** Kept for a call and no longer, so that earlier calls have no say in what a seed gives. */
const histories = new WeakMap<Run, Map<Plan, History>>();

function historiesIn(run: Run): Map<Plan, History> {
  let byPlan = histories.get(run);
  if (!byPlan) histories.set(run, (byPlan = new Map<Plan, History>()));
  return byPlan;
}

/** The tries that are left for all the objects of a run that is only worth a short search. */
const totals = new WeakMap<Run, { left: number }>();
const SHORT_SEARCH = 100;

/** For one of the many runs that a call for cases takes. It also learns from the failures of the others. */
export function keepSearchShort(run: Run, first: Run): void {
  totals.set(run, { left: SHORT_SEARCH });
  histories.set(run, historiesIn(first));
}

/** Gives each kind of object one more short search, as values of another size deserve. */
export function allowAnotherSearch(run: Run): void {
  for (const history of historiesIn(run).values())
    history.failed = Math.min(history.failed, MOST_FAILURES - 1);
}

/** How many more values may be tried for one object. An object of a class has no limit but those of its strategies. */
export class Allowance {
  readonly isSchema: boolean;
  readonly hasFailedBefore: boolean;
  private readonly total: { left: number };
  private readonly history: History = { ranOut: 0, failed: 0 };
  private left = Infinity;

  constructor(run: Run, { layout, plan }: Frame) {
    this.isSchema = layout.checkedAtEnd.some(({ model }) => model.isExact);
    if (this.isSchema) {
      this.history = historiesIn(run).get(plan) ?? this.history;
      historiesIn(run).set(plan, this.history);
      this.left = TRIES[Math.min(this.history.ranOut + this.history.failed, TRIES.length - 1)];
    }
    this.hasFailedBefore = this.history.failed > 0;
    this.total = totals.get(run) ?? { left: Infinity };
  }

  /** Whether all that is left to try is to leave properties out. */
  get isNone(): boolean {
    return this.history.failed >= MOST_FAILURES || this.total.left <= 0;
  }

  get isSpent(): boolean {
    return this.left <= 0 || this.isNone;
  }

  /** Counts one try. False where none was left. */
  spend(): boolean {
    if (this.left === 1) this.history.ranOut++;
    return Math.min(this.left--, this.total.left--) > 0;
  }

  noteFailure(): void {
    this.history.failed++;
  }
}
