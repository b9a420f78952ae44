// The search for a change that makes one property valid.
import { brokenAt } from '../constraints/judge';
import { isSolved } from '../constraints/registry';
import { isLinking } from '../model/linking-check';
import { descend, type Edit, winnerIn } from '../overrides/edits';
import type { Frame } from '../engine/frame';
import { holds, tryAssign } from '../engine/objects/assign';
import { demandAt } from '../engine/sources/demand';
import { isCut } from '../engine/sources/precedence';
import type { PropertyPlan } from '../plan/property-plan';
import { classesIn } from '../plan/shape';
import type { Run } from '../engine/run';
import { violationsAt } from '../engine/finishing/validate';
import { discard } from '../engine/values/value';
import { candidatesAround, candidatesFor, Foreign, lastCandidates } from './candidates';
import { isRefusedForPresence, readsOf } from './reads';
import type { Allowance } from './allowance';

interface Change {
  readonly target: PropertyPlan;
  readonly value: unknown;
}

/** Once a change that mends the goal but breaks something else is known, this many more are tried for a better. */
const TRIES_FOR_BETTER = 40;
/** Each value of a recursive class is a whole tree, with this same search in each of its objects. */
const TRIES_IF_RECURSIVE = 60;

/** The objects for which a search has gone past `maxRecursion` or `maxObjects`. */
const pastLimits = new WeakSet<Frame>();

/** The property that is to become valid is the goal. */
export class Repair {
  tries = 0;
  /** The properties that the goal's validity hangs on, and that may be changed. */
  readonly movable: PropertyPlan[];
  /** Those that its validators compare it with. */
  private readonly related: PropertyPlan[];
  private readonly holding: PropertyPlan[];
  private compromise: Change | undefined;

  constructor(
    private readonly run: Run,
    private readonly frame: Frame,
    private readonly goal: PropertyPlan,
    private readonly allowance: Allowance,
  ) {
    const { byChecks, byConditions } = readsOf(frame, goal);
    // A value that the user set is to be validated, so its conditions stay; one that the user left out is not.
    const keepsConditions = frame.isPinned(goal.name) && frame.object[goal.name] != null;
    const reads = [...new Set([...byChecks, ...(keepsConditions ? [] : byConditions)])];
    this.movable = reads.filter(
      (other) => this.isMovable(other) && !other.model.storage.relation && !other.model.storage.follows,
    );
    // A schema skips its rules across fields while one field is invalid, so the others only seem to hold.
    const isAlone = goal.model.isExact && reads.length === 0;
    this.holding = isAlone
      ? []
      : frame.layout.checkedAtEnd.filter((other) => other !== goal && holds(frame, other));
    this.related = byChecks;
  }

  /** Changes the goal's own value, or else one that it hangs on. */
  change(): boolean {
    const own = this.isMovable(this.goal) || this.pathsIntoGoal() ? [this.goal] : [];
    // Past the recursion limit, a condition that does without the object is better than one more level.
    const targets = isCut(this.run, this.goal) ? [...this.movable, ...own] : [...own, ...this.movable];
    if (targets.some((target) => this.vary(target, this.linkedValuesOf(target)))) return true;
    const mayOmit =
      this.related.length > 0 &&
      this.isMovable(this.goal) &&
      this.goal.canOmit &&
      this.holdsWithout([this.goal]);
    const excludesOthers = mayOmit && !this.goal.model.isExact && this.holdsWithout(this.movable);
    if (excludesOthers && isRefusedForPresence(this.frame, this.goal, this.related)) return false;
    // A schema's rule across fields is apart from those of each field, which have found their formats.
    const isAllBrief = this.goal.model.isExact && this.mayOmitSome();
    // A value that passes by itself needs no long search for another format.
    const isBrief = (target: PropertyPlan): boolean =>
      isAllBrief || (mayOmit && (target !== this.goal || this.holdsWithout(this.movable)));
    // Each object of a recursive class has this same search to go through, so a way out without one comes first.
    const isSpared = (target: PropertyPlan): boolean => this.recurs(target) && this.mayOmitSome();
    const isMended = (target: PropertyPlan): boolean =>
      !isSpared(target) && this.vary(target, this.candidatesOf(target, isBrief(target)));
    if (targets.some(isMended)) return true;
    if (!this.compromise) return false;
    this.commit(this.compromise, this.frame.object[this.compromise.target.name]);
    return true;
  }

  /** Goes on with the goal's own value for much longer, as the last thing before an error. */
  persist(): boolean {
    const { run, frame, goal } = this;
    if (!this.isMovable(goal) || !this.mayDescend(goal)) return false;
    return this.vary(goal, lastCandidates(run, frame, goal));
  }

  /** Leaves out the goal itself. */
  omit(): boolean {
    const { goal, frame } = this;
    const mayOmit = frame.problems?.has(goal.name)
      ? goal.isOptional || goal.model.validation.conditions.length > 0
      : goal.canOmit;
    return mayOmit && this.isMovable(goal) && this.drop([goal]);
  }

  /** Leaves out as few as it can of the properties that the goal hangs on, as "only one of these" asks. */
  omitOthers(): boolean {
    const others = this.omissibleOthers();
    const first = others.length > 0 ? this.run.random.int(0, others.length - 1) : 0;
    const order = [...others.slice(first), ...others.slice(0, first)];
    if (this.frame.isPinned(this.goal.name) && this.related.length === 0) return false;
    return (
      order.some((other) => this.drop([other])) ||
      order.some((_, count) => count > 0 && this.drop(order.slice(0, count + 1)))
    );
  }

  /** Whether it compares itself with a value that `derive` has yet to give. */
  get isEarly(): boolean {
    return this.related.some(
      ({ name }) => this.frame.isPinned(name) && this.frame.object[name] === undefined,
    );
  }

  /** Whether a schema's rule across fields looks at one that the user set, and so may be the user's to break. */
  get isUsers(): boolean {
    return this.goal.model.isExact && this.related.some(({ name }) => this.frame.isUsers(name));
  }

  /** The user's paths into the goal, where those are all that pins it, and it can be made again around them. */
  private pathsIntoGoal(): readonly Edit[] | undefined {
    const { run, frame, goal } = this;
    const edits = descend(frame.edits, goal.name);
    const isSupplied = run.typeEdits.length > 0 || demandAt(run, goal.shape, edits, goal, frame);
    const hasParts = goal.collection !== undefined || goal.item.kind === 'class';
    // A derivation holds on to the objects that were made first.
    const isPartial =
      edits.length > 0 && winnerIn(edits) < 0 && edits.every(({ action }) => action.kind !== 'derived');
    return goal.isWritable && hasParts && isPartial && !isSupplied && !goal.model.storage.relation
      ? edits
      : undefined;
  }

  private isMovable(property: PropertyPlan): boolean {
    return property.isWritable && !this.frame.isPinned(property.name);
  }

  /** Whether a property holds objects of a class that is under construction. */
  private recurs({ item }: PropertyPlan): boolean {
    return classesIn(item).some((type) => this.frame.count(type) > 0);
  }

  /**
   * Whether objects may be made for a property. A validator gets one level more of a recursive class than the limits
   * allow, and no other: one that wants more at each level would do so for ever.
   */
  private mayDescend(target: PropertyPlan): boolean {
    const { run, frame } = this;
    if (!this.recurs(target) || (run.room() >= 1 && !run.isAllTooDeep(target.item))) return true;
    for (let at = frame.parent; at; at = at.parent) if (pastLimits.has(at)) return false;
    pastLimits.add(frame);
    return true;
  }

  /** Whether the goal is valid without itself, or some of the properties that it is compared with. */
  private mayOmitSome(): boolean {
    const { goal } = this;
    if (this.related.length === 0) return false;
    const others = this.omissibleOthers();
    const orders = goal.canOmit && this.isMovable(goal) ? [others, [goal, ...others]] : [others];
    return orders.some((order) => order.some((_, count) => this.holdsWithout(order.slice(0, count + 1))));
  }

  private omissibleOthers(): PropertyPlan[] {
    return this.movable.filter((other) => other.canOmit && this.frame.object[other.name] != null);
  }

  private linkedValuesOf({ name }: PropertyPlan): Foreign[] {
    const values = this.goal.checks
      .filter(isLinking)
      .flatMap((check) => check.valuesFor(this.frame.object, name));
    return values.map((value) => new Foreign(value));
  }

  private candidatesOf(target: PropertyPlan, isBrief: boolean): Iterable<unknown> {
    const { run, frame, goal } = this;
    const paths = target === goal ? this.pathsIntoGoal() : undefined;
    if (paths) return candidatesAround(run, frame, target, paths);
    if (!this.mayDescend(target)) return target.collection?.type === Array ? [[]] : [];
    const others = [goal, ...this.related].filter((other) => other !== target);
    const related = others.map(({ name }) => frame.object[name]);
    return candidatesFor(run, frame, target, related, isBrief);
  }

  private vary(target: PropertyPlan, candidates: Iterable<unknown>): boolean {
    const { run, frame, goal } = this;
    // The first search for a value by itself may go on for as long as it has strategies.
    const isCounted = this.related.length > 0 || frame.isPinned(goal.name) || this.allowance.hasFailedBefore;
    if (isCounted && this.allowance.isNone) return false;
    const restore = snapshot(frame, [target]);
    const before = frame.object[target.name];
    let left = this.recurs(target) ? TRIES_IF_RECURSIVE : Infinity;
    frame.current = target;
    const release = run.markReserved();
    for (const candidate of candidates) {
      if (isCounted && !this.allowance.spend()) left = 1;
      if (target === goal) this.tries++;
      const value = candidate instanceof Foreign ? candidate.value : candidate;
      if (!tryAssign(frame, target.name, value) && this.mendsGoal(target, candidate instanceof Foreign)) {
        if (this.holding.every((other) => holds(frame, other))) {
          this.commit({ target, value }, before);
          return true;
        }
        left = Math.min(left, TRIES_FOR_BETTER);
        this.compromise ??= { target, value };
      }
      restore();
      if (this.compromise?.value !== value && !(candidate instanceof Foreign)) discard(run, value);
      release();
      if (--left === 0) break;
    }
    return false;
  }

  private mendsGoal(target: PropertyPlan, isForeign: boolean): boolean {
    const { run, frame, goal } = this;
    if (!holds(frame, goal)) return false;
    const solved = target.checks.filter(isSolved);
    if (target !== goal && brokenAt(target.model, solved, frame.object, false).length > 0) return false;
    const isNested = ({ path }: { path: string }): boolean => path !== target.name;
    return !(
      isForeign &&
      target.model.validation.nested &&
      violationsAt(run, target.model, frame.object).some(isNested)
    );
  }

  private commit({ target, value }: Change, replaced: unknown): void {
    if (this.frame.object[target.name] !== value) tryAssign(this.frame, target.name, value);
    if (replaced !== value) discard(this.run, replaced);
    if (target === this.goal) this.frame.problems?.delete(target.name);
  }

  private drop(targets: readonly PropertyPlan[]): boolean {
    const { frame, run } = this;
    const restore = snapshot(this.frame, targets);
    const before = targets.map(({ name }) => frame.object[name]);
    for (const { name } of targets) tryAssign(frame, name, undefined);
    if (![this.goal, ...targets].every((property) => holds(frame, property))) {
      restore();
      return false;
    }
    for (const value of before) discard(run, value);
    return true;
  }

  private holdsWithout(targets: readonly PropertyPlan[]): boolean {
    const restore = snapshot(this.frame, targets);
    for (const { name } of targets) tryAssign(this.frame, name, undefined);
    const result = holds(this.frame, this.goal);
    restore();
    return result;
  }
}

/** Gives a function that puts the properties back as they are now. */
export function snapshot(frame: Frame, targets: readonly PropertyPlan[]): () => void {
  const { object } = frame;
  const saved = targets.map(({ name }) => ({ name, exists: name in object, value: object[name] }));
  return () => {
    for (const { name, exists, value } of saved) {
      if (exists) tryAssign(frame, name, value);
      else delete object[name];
    }
  };
}
