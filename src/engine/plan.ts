import { FixtureError } from '../errors';
import type { ClassModel } from '../metadata/model';
import { otherDecoratedFields, readModel, stampOf } from '../metadata/read';
import type { Bag, Class } from '../support/values';
import { messageOf, nameOf } from '../support/words';
import { PropertyPlan } from './property-plan';
import type { Settings } from './settings';

/** The properties of a class, as the first instance shows them. */
export class Layout {
  /** In the order of filling: a type may hang on other values, and a relation needs its object's keys. */
  readonly properties: readonly PropertyPlan[];
  readonly byName: ReadonlyMap<string, PropertyPlan>;
  readonly watched: readonly PropertyPlan[];
  readonly fields: readonly string[];
  /** Whether instances own every declared field from the start, so that a name they lack is no field. */
  readonly listsAllFields: boolean;
  /** Whether any property has a type that is more than a guess. */
  readonly isReadable: boolean;
  readonly isEntity: boolean;

  constructor(model: ClassModel, instance: object) {
    const turn = ({ model: { relation, typeFor } }: PropertyPlan): number =>
      relation ? (relation.owning ? 2 : 3) : typeFor ? 1 : 0;
    this.properties = [...model.properties.values(), ...otherDecoratedFields(model, instance)]
      .map((property) => {
        const own = Object.getOwnPropertyDescriptor(instance, property.name);
        const isWritable = own
          ? own.writable === true || own.set !== undefined
          : property.access === 'accessor' || (property.access === 'field' && Object.isExtensible(instance));
        return new PropertyPlan(property, isWritable, own?.value);
      })
      .filter((property) => !isLeftAlone(property))
      .sort((a, b) => turn(a) - turn(b));
    this.byName = new Map(this.properties.map((property) => [property.name, property]));
    // A setter may change any property.
    const hasSetters = this.properties.some((property) => property.model.access === 'accessor');
    this.watched = this.properties.filter(
      (each) => each.isWatched || (hasSetters && each.model.checks.length > 0),
    );
    this.fields = Object.keys(instance);
    this.isReadable =
      this.properties.length < model.properties.size ||
      this.properties.some(
        ({ model: property, typing }) =>
          !typing.guessed || property.fill || property.emitted === 'value' || typing.containers.length > 0,
      );
    this.isEntity = model.uniqueKeys.length > 0;
    const declared = this.properties.filter((property) => property.model.access === 'field');
    this.listsAllFields =
      declared.every(({ name }) => Object.hasOwn(instance, name)) &&
      this.fields.some((name) => (instance as Bag)[name] === undefined) &&
      model.lineage.every((type) => type.length === 0);
  }
}

/** Nest's plugin lists undecorated fields too. They keep their initialisers, and get no guess. */
function isLeftAlone({ model, initial, typing }: PropertyPlan): boolean {
  const isDecorated =
    model.emitted !== 'nothing' ||
    model.checks.length + model.strongHints.length > 0 ||
    model.optional ||
    model.nested ||
    model.filled ||
    model.column !== undefined;
  const isUnknown = typing.guessed && typing.containers.length === 0;
  return model.schema?.isInferred === true && !isDecorated && (initial !== undefined || isUnknown);
}

/** What is worked out once for a class, whichever fixture asks. */
export class Plan {
  layout: Layout | undefined;
  /** The call in which this was last found up to date. */
  checkedIn = 0;
  /** What later stages work out from this plan; it goes when a new decorator replaces the plan. */
  readonly derived = new Map<unknown, unknown>();
  private parameterPlans: readonly PropertyPlan[] | undefined;

  constructor(
    readonly type: Class,
    readonly model: ClassModel,
    readonly stamp: number,
  ) {}

  get parameters(): readonly PropertyPlan[] {
    return (this.parameterPlans ??= this.model.parameters.map((parameter) => new PropertyPlan(parameter)));
  }

  /** For an instance that the user had a hand in, whose fields' types need not be those of the next. */
  layoutOfOther(instance: object): Layout {
    const fields = Object.entries(instance).map(
      ([name, value]: [string, unknown]) => `${name}:${value?.constructor?.name}`,
    );
    const key = `layout ${fields.join()}`;
    if (!this.derived.has(key)) this.derived.set(key, new Layout(this.model, instance));
    return this.derived.get(key) as Layout;
  }

  layoutFrom(instance: object): Layout {
    return (this.layout ??= new Layout(this.model, instance));
  }
}

const ungrouped = new WeakMap<Class, Plan>();
const grouped = new Map<string, WeakMap<Class, Plan>>();

/** @param call Names the current top-level call, in which the class is checked for new decorators only once. */
export function planOf(type: Class, { groups, groupsKey }: Settings, call: number): Plan {
  let plans = groupsKey === '' ? ungrouped : grouped.get(groupsKey);
  if (!plans) grouped.set(groupsKey, (plans = new WeakMap()));
  let plan = plans.get(type);
  if (plan?.checkedIn === call) return plan;
  if (!plan || plan.stamp !== stampOf(plan.model.lineage)) {
    const model = modelOf(type, groups);
    plans.set(type, (plan = new Plan(type, model, stampOf(model.lineage))));
  }
  plan.checkedIn = call;
  return plan;
}

function modelOf(type: Class, groups: readonly string[]): ClassModel {
  try {
    return readModel(type, groups);
  } catch (cause) {
    if (cause instanceof FixtureError) throw cause;
    throw new FixtureError(
      'NO_METADATA',
      `a function in a decorator of ${nameOf(type)} threw: ${messageOf(cause)}`,
      {
        cause,
        fix: 'If it names a class that is not defined yet, make the object after all modules have loaded.',
      },
    );
  }
}
