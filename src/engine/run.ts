// The state of one top-level call, and the steps that may be taken in it. `Engine` supplies those steps.
import { type Memory, Scope } from '../gen/scope';
import type { FunctionNode } from '../model/type-tree';
import type { Customizations } from '../overrides/customizations';
import { type Callback, type Edit, NO_EDITS, type Override } from '../overrides/edits';
import type { Recipe } from '../overrides/recipe';
import { type Budget, budgetOf } from '../plan/budget';
import type { Plan } from '../plan/class-plan';
import type { Planner } from '../plan/planner';
import type { PropertyPlan } from '../plan/property-plan';
import type { Settings } from '../plan/settings';
import { neededIn, type Shape } from '../plan/shape';
import type { Key } from '../random/key';
import type { Random } from '../random/random';
import type { Bag, Class } from '../support/values';
import type { Frame } from './frame';
import type { Box } from '../plan/box';

/** Stands for a value that is not to be assigned. */
export const ABSENT: unique symbol = Symbol.for('class-fixture.absent');

/** A place that waits for a derived value. */
export interface PendingDerivation {
  readonly override: Override;
  readonly assign: (value: unknown) => void;
  /** The object that holds the place, and its property where that is the place itself. */
  readonly frame: Frame | undefined;
  readonly name: string | undefined;
  readonly isRelation: boolean;
  /** The paths into the value that were given after the `derive`. */
  readonly later: readonly Edit[];
}

/** An object that waits to be handed to a `process` callback. */
export interface PendingProcessor {
  readonly object: object;
  readonly process: Callback;
}

/** Makes a property's value as if it were no relation. */
export type ValueFor = (run: Run, frame: Frame, property: PropertyPlan, edits: readonly Edit[]) => unknown;

/** What the top level hands to the engine: its plans, and the finishing steps. */
export interface Parts {
  readonly planner: Planner;
  /**
   * Makes a finished object valid as a whole. True if it changed anything.
   * @param isFinal False while derived values are still missing, when a failure is no error yet.
   */
  readonly settle: (run: Run, frame: Frame, isFinal: boolean) => boolean;
  /** Decides whether a relation is filled, and makes its foreign keys agree. */
  readonly relationValue: (...property: [...Parameters<ValueFor>, ValueFor]) => unknown;
  /** Makes a value that fits its column once the column's transformer has had it. */
  readonly transformedValue: Parts['relationValue'];
  /** Makes the foreign keys agree with the relations that the user set, or that hold a key which they set. */
  readonly alignKeys: (run: Run, frame: Frame) => void;
  /** Holds a finished entity to its keys. It calls `afterChange` whenever it has drawn a value again. */
  readonly completeEntity: (run: Run, frame: Frame, afterChange: () => void) => void;
  /** Makes a value from the schema that a class stands for, in the run's `schemaForm`. */
  readonly fromSchema: (run: Run, type: Class, edits: readonly Edit[]) => unknown;
  /** Makes a value that has a custom check and is no property. */
  readonly fromBox: (run: Run, box: Box, edits: readonly Edit[]) => unknown;
}

/**
 * What is wanted of a schema. `output`, and `awaited` for a promise of that; `both` for the input with its output;
 * `json` and `query` for what a client sends. The last two are for an input that is part of another, and isn't judged.
 */
export type SchemaForm = 'output' | 'awaited' | 'both' | 'json' | 'query' | 'input' | 'inputForJson';

/** What holds for one part of a graph only. `Run.scoped` changes it, and puts it back. */
export interface Context {
  /** The object under construction. */
  frame: Frame | undefined;
  now: number;
  /** A builder brings the options and the customizations of its own fixture. */
  settings: Settings;
  customizations: Customizations;
  /** The type overrides in force. */
  typeEdits: readonly Edit[];
  /** How often recursive types, other than objects, have recurred on the way here. */
  references: number;
  /** True while a type override or a registration is drawn from. */
  isSupplying: boolean;
  /** True while an override is drawn from: it lands whatever the limits say. */
  isForced: boolean;
  /** True where each property is to see another clock, so that an object's dates differ. */
  scattersClock: boolean;
  schemaForm: SchemaForm;
}

let lastCall = 0;

export abstract class Run extends Scope implements Readonly<Context> {
  declare readonly settings: Settings;
  readonly frame: Frame | undefined;
  readonly typeEdits: readonly Edit[] = NO_EDITS;
  readonly references: number = 0;
  readonly isSupplying: boolean = false;
  readonly isForced: boolean = false;
  readonly scattersClock: boolean = false;
  schemaForm: SchemaForm = 'output';

  derivations: PendingDerivation[] | undefined;
  processors: PendingProcessor[] | undefined;
  /** The objects that wait for their library's last step. */
  unfinished: Frame[] | undefined;
  /** The caller sets the next four before the run starts. `later` leaves the processors, or those steps, to it. */
  processing: 'now' | 'later' = 'now';
  finishing: 'now' | 'later' = 'now';
  /** Where set, it receives every object made. */
  frames: Map<object, Frame> | undefined;
  /** `note` puts a property of the root that can't be made on its frame, for `explain`. */
  onFailure: 'throw' | 'note' = 'throw';
  /** Set while the result of a mock is made, which must hold no real service. Undefined for any other type. */
  mockFor: ((type: Class | FunctionNode, edits: readonly Edit[]) => object | undefined) | undefined;

  private readonly call = ++lastCall;
  private lastPlan: Plan | undefined;
  private lastSettings: Settings | undefined;
  private subclasses: Map<Class, readonly Class[]> | undefined;
  private budget: Budget | undefined;
  private made = 0;
  private madeSafely = 0;

  constructor(
    readonly parts: Parts,
    random: Random,
    now: number,
    memory: Memory,
    settings: Settings,
    readonly customizations: Customizations,
  ) {
    super(random, now, memory, settings);
  }

  /** A value of a shape, or what overrides it; `ABSENT` for none. */
  abstract produce(shape: Shape, edits: readonly Edit[]): unknown;
  /** A new instance of this very class. */
  abstract instance(type: Class, edits: readonly Edit[]): object;
  abstract follow(recipe: Recipe, edits: readonly Edit[]): unknown;
  /** What a value position stands for: a draw from a `Gen` or a `Builder`, or else the value itself. */
  abstract supply(value: unknown, edits: readonly Edit[]): unknown;
  /** Applies paths to a finished instance itself, and lets what hangs on them follow. */
  abstract revise(object: Bag, edits: readonly Edit[]): void;
  /** A run with the default settings and no customizations, on a fixed stream. */
  abstract neutral(): Run;
  /** A run like this one, which starts where its stream stands and may go on after it has ended. */
  abstract fork(): Run;

  /** Like `supply`, for what must land whatever the limits say. */
  force(value: unknown, edits: readonly Edit[]): unknown {
    if (typeof value !== 'object' && edits.length === 0) return value;
    return this.scoped({ isForced: true }, () => this.supply(value, edits));
  }

  /** Does some work with a part of the context changed. */
  scoped<T>(changes: Partial<Context>, work: () => T): T {
    const before: Bag = {};
    for (const name in changes) before[name] = this[name as keyof Context];
    Object.assign(this, changes);
    try {
      return work();
    } finally {
      Object.assign(this, before);
    }
  }

  /** For a cycle that the limits don't see: leaves out all that may be left out, so that it ends. */
  sparinglyIf<T>(isTooDeep: boolean, work: () => T): T {
    if (!isTooDeep) return work();
    return this.scoped({ settings: { ...this.settings, optionals: 0, collectionSizeRange: [0, 0] } }, work);
  }

  /** `scoped` for the frame alone, which is cheap enough to do for every object. */
  inFrame<T, F extends Frame | undefined>(frame: F, work: (run: Run, frame: F) => T): T {
    const outer = this.frame;
    (this as Context).frame = frame;
    try {
      return work(this, frame);
    } finally {
      (this as Context).frame = outer;
    }
  }

  plan(type: Class): Plan {
    // A collection asks for the same one again and again.
    const { lastPlan, settings } = this;
    if (lastPlan?.type === type && this.lastSettings === settings) return lastPlan;
    const plan = this.parts.planner.planOf(type, settings, this.call);
    this.lastSettings = settings;
    return (this.lastPlan = plan);
  }

  /** Counts an object against `maxObjects`. */
  spend({ plan, depth }: Frame): void {
    if (depth === 0) {
      this.budget = budgetOf(plan, this.settings, (type) => this.plan(type));
      this.made = this.madeSafely = 0;
    }
    this.made++;
    if (depth <= (this.budget as Budget).safeDepth) this.madeSafely++;
  }

  /** How many objects the current object may still be given in one property. */
  room(): number {
    if (!this.frame || !this.budget) return Infinity;
    const { safeDepth, lastDepth, reserved, rootShare } = this.budget;
    const { maxObjects } = this.settings;
    const depth = this.frame.depth + 1;
    // Generators and registrations can add objects that the weighing never saw.
    if (depth <= safeDepth) return depth === 1 || this.made < 2 * maxObjects ? Infinity : 0;
    if (depth > lastDepth) return 0;
    const left = Math.floor(maxObjects - this.made - Math.max(0, reserved - this.madeSafely));
    return depth === 1 && lastDepth === 1 ? Math.min(left, rootShare) : left;
  }

  /** Whether `maxDepth` keeps the current object from holding any object that it can do without. */
  isAtMaxDepth(): boolean {
    return this.frame !== undefined && this.frame.depth >= this.settings.maxDepth;
  }

  isTooDeep(type: Class): boolean {
    return this.frame !== undefined && this.frame.count(type) > this.settings.maxRecursion;
  }

  /** Whether every value of a shape would be past the recursion limit. */
  isAllTooDeep(shape: Shape): boolean {
    switch (shape.kind) {
      case 'class':
        return (
          shape.subtypes?.choices.every(({ type }) => this.isTooDeep(type)) ?? this.isTooDeep(shape.type)
        );
      case 'union':
        return shape.members.every((member) => this.isAllTooDeep(member.shape));
      case 'reference':
        // Types such as JSON's recur through one another, so they share one count.
        return this.references >= this.settings.maxRecursion;
      case 'collection':
        return neededIn(shape).some((element) => this.isAllTooDeep(element));
      case 'promise':
        return this.isAllTooDeep(shape.element);
      default:
        return false;
    }
  }

  override objectKey(): Key | undefined {
    return this.frame?.key;
  }

  override subclassesOf(base: Class): readonly Class[] {
    // Finding out whether more classes have been loaded takes a while, so it is done once in a call.
    let subclasses = (this.subclasses ??= new Map<Class, readonly Class[]>()).get(base);
    if (!subclasses) this.subclasses.set(base, (subclasses = this.parts.planner.catalog.subclassesOf(base)));
    return subclasses;
  }
}
