import type { FixtureError } from '../errors';
import type { Key } from '../random/key';
import type { Bag, Class } from '../support/values';
import { descend, type Edit, RANK } from '../overrides/edits';
import type { Plan } from '../plan/class-plan';
import type { Layout } from '../plan/layout';
import type { PropertyPlan } from '../plan/property-plan';

/**
 * One object under construction. The chain of parents is the path from the root.
 * The fields that few frames need are only declared: setting them up for every object slows `create` by 5%.
 */
export class Frame {
  readonly depth: number;
  /** These two are set once the constructor has run. */
  object!: Bag;
  layout!: Layout;
  hasGivenArguments = false;
  /** The values that were made before their property's turn, for the constructor. Each is used once. */
  declare madeAhead: Map<string, unknown> | undefined;
  /** Those of them that the constructor didn't take, with what it threw, if anything. */
  declare refusals: Map<string, unknown> | undefined;
  /** Set where the user gave the object itself, to `fill`. */
  isExisting = false;
  /** Set once each property has had its turn. A value that is drawn after that replaces one that won't do. */
  isFilled = false;
  /** Set while an ancestor's `derive` has yet to give something here: it finishes the object after that. */
  declare resume: (() => void) | undefined;
  /** The checks that wait for this object's `with((object) => …)` callbacks. Each throws if it still fails. */
  declare postponed: (() => void)[] | undefined;
  /** The property being filled. */
  current: PropertyPlan | undefined;
  /** The properties that the user set, wholly or in part. */
  pinned: Set<string> | undefined;
  /** Why a property has no value. */
  declare problems: Map<string, FixtureError> | undefined;
  /** The problems that ended with the property left out or, for `explain`, unsolved. */
  declare leftOut: Map<string, FixtureError> | undefined;
  declare unsolved: Map<string, FixtureError> | undefined;
  /** What the constructor left, where a search may need it. */
  declare initial: Map<string, unknown> | undefined;

  constructor(
    readonly plan: Plan,
    readonly parent: Frame | undefined,
    readonly edits: readonly Edit[],
    /** Where its stream starts. */
    readonly key: Key,
  ) {
    this.depth = parent ? parent.depth + 1 : 0;
  }

  pin(name: string): void {
    (this.pinned ??= new Set()).add(name);
  }

  isPinned(name: string): boolean {
    return this.pinned?.has(name) === true;
  }

  /** Whether what pins a property is the user's own doing, and not a discriminator or a key that follows. */
  isUsers(name: string): boolean {
    const own = descend(this.edits, name);
    return this.isPinned(name) && (own.length === 0 || own.some((edit) => edit.rank !== RANK.implied));
  }

  keepAhead(name: string, value: unknown): void {
    (this.madeAhead ??= new Map()).set(name, value);
  }

  noteRefusal(name: string, cause: unknown): void {
    (this.refusals ??= new Map()).set(name, cause);
  }

  note(name: string, problem: FixtureError): void {
    (this.problems ??= new Map()).set(name, problem);
  }

  /** How many objects of a class are under construction, this one included. */
  count(type: Class): number {
    let count = this.plan.type === type ? 1 : 0;
    for (let at = this.parent; at; at = at.parent) if (at.plan.type === type) count++;
    return count;
  }

  /** Whether an object is under construction. */
  includes(object: object): boolean {
    return this.object === object || this.parent?.includes(object) === true;
  }

  /** The nearest object under construction that is of a class. */
  nearest(type: Class): object | undefined {
    return this.object instanceof type ? this.object : this.parent?.nearest(type);
  }
}
