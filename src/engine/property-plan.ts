import { passesAll } from '../constraints/judge';
import { domainOf, validatorOf } from '../constraints/registry';
import { trialValue } from '../constraints/solve';
import { AS_GEN, type Gen } from '../gen/gen';
import type { Draw } from '../gen/scope';
import { type Check, changed, type PropertyModel } from '../metadata/model';
import { keyOfName } from '../random/key';
import type { Class } from '../support/values';
import { collectionIn, type CollectionShape, type ItemShape, itemOf, type Shape } from './shape';
import { shapeOf } from './shaping';
import { columns, type Typing, typingOf } from './typing';

/** All that is known of a property before any value is made. */
export class PropertyPlan {
  readonly name: string;
  /** The step from its object's stream to its own. */
  readonly hi: number;
  readonly lo: number;
  /** Its validators, and its column's limits. */
  readonly checks: readonly Check[];
  readonly typing: Typing;
  readonly shape: Shape;
  readonly item: ItemShape;
  readonly collection: CollectionShape | undefined;
  readonly fill: Gen<unknown> | undefined;
  /** Whether the object stays valid without it, as far as can be told before the object exists. */
  readonly canOmit: boolean;
  /** Whether it is declared optional. */
  readonly isOptional: boolean;
  /** Whether only running its validators on the finished object can tell that it is valid. */
  readonly isWatched: boolean;
  /** Set where one draw and one assignment is all there is to do. */
  readonly direct: Draw<unknown> | undefined;

  private variants: WeakMap<Class, PropertyPlan> | undefined;

  constructor(
    readonly model: PropertyModel,
    readonly isWritable = true,
    /** What the constructor leaves in it. */
    readonly initial?: unknown,
  ) {
    const { name, column, relation, schema } = model;
    this.name = name;
    ({ hi: this.hi, lo: this.lo } = keyOfName(name));
    this.checks = column ? [...model.checks, columns().columnCheck(column)] : model.checks;
    [this.typing, this.shape] = this.solve();
    this.item = itemOf(this.shape);
    this.collection = collectionIn(this.shape);
    this.fill = model.fill?.[AS_GEN]();

    const known = model.checks.filter(validatorOf);
    const isStored = column
      ? !column.nullable
      : (relation?.required ?? this.typing.source === 'TypeORM embedded');
    const takesNothing = model.optional || passesAll(known, undefined);
    this.canOmit = !isStored && (takesNothing || model.conditions.length > 0);
    const isNullable = column?.nullable ?? relation !== undefined;
    this.isOptional =
      !isStored && takesNothing && (model.optional || isNullable || schema?.required === false);
    this.isWatched = model.checks.length + model.conditions.length > 0 && !this.isProven(known);
    const isPlain =
      isWritable && model.access === 'field' && !model.fill && !model.typeFor && column?.role !== 'unset';
    this.direct =
      isPlain && this.shape.kind === 'value' && isCertain(this.checks) ? this.shape.draw : undefined;
  }

  /** This plan, or that for the class which `@Type` picks for this very object. */
  variantFor(object: object): PropertyPlan {
    const type = this.model.typeFor?.(object);
    if (!type || type === this.item.type) return this;
    let variant = (this.variants ??= new WeakMap()).get(type);
    if (!variant) {
      const others = this.model.strongHints.filter((hint) => hint.source !== '@Type');
      const model = changed(this.model, {
        typeFor: undefined,
        strongHints: [...others, { source: '@Type', type }],
      });
      this.variants.set(type, (variant = new PropertyPlan(model, this.isWritable, this.initial)));
    }
    return variant;
  }

  /** The shape that some of its checks leave. */
  shapeUnder(checks: readonly Check[]): [Typing, Shape] {
    const typing = typingOf(this.model, checks, this.initial);
    return [typing, shapeOf(this.model, typing)];
  }

  private solve(): [Typing, Shape] {
    let solved = this.shapeUnder(this.checks);
    const untried = this.model.checks.filter((check) => !validatorOf(check) && !check.unverified);
    if (untried.length > 0) {
      // One call shows whether a validator can be run. If not, its arguments shape the value in its stead.
      const item = itemOf(solved[1]);
      const sample = item.kind === 'value' ? trialValue(item.draw) : {};
      for (const check of untried) check.test(check.each || !collectionIn(solved[1]) ? sample : [sample], {});
      if (untried.some((check) => check.unverified)) solved = this.shapeUnder(this.checks);
    }
    const always = this.checks.filter((check) => !check.when);
    const hasExclusiveChecks = itemOf(solved[1]).kind === 'unsolved' && always.length < this.checks.length;
    return hasExclusiveChecks ? this.shapeUnder(always) : solved;
  }

  private isProven(known: readonly Check[]): boolean {
    const { model, typing } = this;
    if (model.conditions.length > 0 || model.follows || !this.isWritable || model.access !== 'field')
      return false;
    if (model.checks.some((check) => check.when || !(validatorOf(check) ?? check.unverified))) return false;
    if (typing.containers.length > 1) return false;
    if (this.shape.kind === 'value') return !model.nested;
    const domains = [typing.outerChecks, typing.itemChecks].map((checks) =>
      domainOf(checks.filter((check) => known.includes(check))),
    );
    const [outer, item] = domains;
    const isLoose =
      outer.needsKeys || outer.instanceOf.length > 0 || (this.item.kind === 'class' && item.needsKeys);
    return (
      !isLoose &&
      !(model.nested && this.item.kind === 'value') &&
      !(model.subtypes && item.instanceOf.length > 0)
    );
  }
}

/** Bounds that move can close in on a draw, which then fails and must be handled. */
function isCertain(checks: readonly Check[]): boolean {
  return !checks.some((check) => check.args.some((argument) => typeof argument === 'function'));
}
