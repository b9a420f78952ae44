import { type Memory, Scope } from '../gen/scope';
import { knownClasses } from '../metadata/read';
import { plainToInstance } from '../metadata/transformer-storage';
import type { Random } from '../random/random';
import type { Class } from '../support/values';
import { type Budget, budgetOf } from './budget';
import { type Callback, type Edit, NO_EDITS, type Override } from './edits';
import type { Frame } from './frame';
import { type Plan, planOf } from './plan';
import type { PropertyPlan } from './property-plan';
import type { Settings } from './settings';
import type { Setup } from './setup';
import type { ClassShape, Shape } from './shape';

/** What a builder stands for. */
export interface Recipe {
  readonly type: Class;
  /** With its templates not yet put in. */
  readonly edits: readonly Edit[];
  readonly setup: Setup;
  readonly settings: Settings;
}

export const AS_RECIPE: unique symbol = Symbol.for('class-fixture.asRecipe');

/** Stands for a value that is not to be assigned. */
export const ABSENT: unique symbol = Symbol.for('class-fixture.absent');

/** A place that waits for a derived value. */
export interface Vacancy {
  readonly override: Override;
  readonly assign: (value: unknown) => void;
  /** The object that holds the place, and its property where that is the place itself. */
  readonly frame: Frame | undefined;
  readonly name: string | undefined;
}

export interface Job {
  readonly object: object;
  readonly process: Callback;
}

let lastCall = 0;

/** The state of one top-level call. `Runner` adds the steps that call one another. */
export abstract class Run extends Scope {
  /** A search moves the clock, and another fixture's builder brings its own settings. */
  declare now: number;
  declare settings: Settings;
  frame: Frame | undefined;
  /** The type overrides in force. */
  typeEdits: readonly Edit[] = NO_EDITS;
  /** True while a type override or a registration is drawn from. */
  isSupplying = false;
  /** True while an override is drawn from: it lands whatever the limits say. */
  isForced = false;
  /** Set by a search: each property then sees another clock, so that an object's dates differ. */
  scattersClock = false;
  vacancies: Vacancy[] | undefined;
  jobs: Job[] | undefined;
  /** `later` leaves the processors to the caller. */
  processing: 'now' | 'later' = 'now';
  /** Where set, it receives every object made. */
  frames: Map<object, Frame> | undefined;
  /** Where set, the root's properties that can't be made are noted on its frame, and nothing is thrown. */
  isLenient = false;
  private readonly call = ++lastCall;
  private lastPlan: Plan | undefined;
  private budget: Budget | undefined;
  private made = 0;
  private madeSafely = 0;

  constructor(
    random: Random,
    now: number,
    memory: Memory,
    settings: Settings,
    public setup: Setup,
  ) {
    super(random, now, memory, settings);
  }

  /** A value of a shape, or what overrides it; `ABSENT` for none. */
  abstract produce(shape: Shape, edits: readonly Edit[]): unknown;
  /** A new instance of this very class. */
  abstract instance(type: Class, edits: readonly Edit[]): object;
  abstract follow(recipe: Recipe, edits: readonly Edit[]): unknown;
  /** One object, inside whatever collection and promise a property has. */
  abstract holding(property: PropertyPlan, object: unknown): unknown;
  /** A run with the default settings and no set-up, on a fixed stream. */
  abstract neutral(): Run;

  plan(type: Class): Plan {
    // A collection asks for the same one again and again.
    const { lastPlan, settings } = this;
    if (lastPlan?.type === type && lastPlan.model.groups === settings.groups) return lastPlan;
    return (this.lastPlan = planOf(type, settings, this.call));
  }

  /** Here, because a module that loads later may get another copy of class-transformer's storage. */
  plainToInstance(type: Class, plain: unknown): unknown {
    return plainToInstance(type, plain, this.settings.transformOptions ?? {});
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

  isTooDeep(type: Class): boolean {
    return this.frame !== undefined && this.frame.count(type) > this.settings.maxRecursion;
  }

  /** Whether every class that could stand in a place is past the recursion limit. */
  isAllTooDeep({ type, subtypes }: ClassShape): boolean {
    return subtypes ? subtypes.choices.every((choice) => this.isTooDeep(choice.type)) : this.isTooDeep(type);
  }

  override subclassesOf(base: Class): readonly Class[] {
    return knownClasses().filter((type) => type.prototype instanceof base);
  }
}
