import type { ClassModel } from '../model/class-model';
import type { PropertyModel } from '../model/property-model';
import type { Class } from '../support/values';
import { Layout } from './layout';
import { PropertyPlan } from './property-plan';

/** What is worked out once for a class, whichever fixture asks. */
export class Plan {
  layout: Layout | undefined;
  /** The call in which this was last found up to date. */
  checkedIn = 0;
  /** What later stages work out from this plan; it goes when a new decorator replaces the plan. */
  readonly derived = new Map<unknown, unknown>();
  readonly takesArguments: boolean;
  private readonly version: number;
  private parameterPlans: readonly PropertyPlan[] | undefined;

  constructor(
    readonly type: Class,
    readonly model: ClassModel,
    /** Gives another number once a decorator has been added. */
    private readonly watch: () => number,
  ) {
    this.version = watch();
    this.takesArguments = model.parameters.length > 0 || model.lineage.some((each) => each.length > 0);
  }

  isOutdated(): boolean {
    return this.watch() !== this.version;
  }

  get parameters(): readonly PropertyPlan[] {
    return (this.parameterPlans ??= this.model.parameters.map((parameter) => new PropertyPlan(parameter)));
  }

  /**
   * For an instance that the user had a hand in, whose fields' types need not be those of the next.
   * @param decided The properties that have their values, so that what the instance holds in them doesn't matter.
   */
  layoutOfOther(instance: object, decided?: ReadonlyMap<string, unknown>): Layout {
    const fields = Object.entries(instance).map(([name, value]: [string, unknown]) =>
      decided?.has(name) ? name : `${name}:${value?.constructor?.name}`,
    );
    const key = `layout ${Object.isFrozen(instance)} ${fields.join()}`;
    if (!this.derived.has(key)) this.derived.set(key, new Layout(this.model, instance));
    return this.derived.get(key) as Layout;
  }

  /** For a look at a property before any object of the class is made. */
  propertyWithoutInstance(model: PropertyModel): PropertyPlan {
    if (!this.derived.has(model)) this.derived.set(model, new PropertyPlan(model));
    return this.derived.get(model) as PropertyPlan;
  }

  layoutFrom(instance: object): Layout {
    return (this.layout ??= new Layout(this.model, instance));
  }
}
