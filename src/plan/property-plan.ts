import { domainOf, validatorOf } from '../constraints/registry';
import { trialValue } from '../constraints/solve';
import { AS_GEN, type Gen } from '../gen/gen';
import type { Draw } from '../gen/scope';
import type { Check } from '../model/check';
import { changed, type PropertyModel } from '../model/property-model';
import { type Key, keyOfName } from '../random/key';
import type { Class } from '../support/values';
import { collectionIn, type CollectionShape, type ItemShape, itemOf, type Shape } from './shape';
import { type Absence, absenceOf, type Blank } from './absence';
import { whyUnset } from './unset';
import { shapeOf } from './solve-shape';
import { largeTables } from '../constraints/on-demand';
import { nodeOfClass, type TypeNode, unionOf } from '../model/type-tree';
import { typeCandidatesOf } from './descriptions';
import { isUserClass } from './solve-item';
import { membersOf } from './unwrap';
import { type MergedType, mergeTypes } from './merge-types';

/** All that is known of a property before any value is made. */
export class PropertyPlan implements Absence {
  readonly name: string;
  /** The step from its object's stream to its own. */
  readonly key: Key;
  /** Its validators, and its column's limits. */
  readonly checks: readonly Check[];
  readonly typing: MergedType;
  readonly shape: Shape;
  readonly item: ItemShape;
  readonly collection: CollectionShape | undefined;
  readonly fill: Gen<unknown> | undefined;
  readonly canOmit: boolean;
  readonly isOptional: boolean;
  readonly blank: Blank | undefined;
  readonly isDeclaredRequired: boolean;
  /** Set where its type has no value but `undefined`, as in `mail?: never`. */
  readonly isNever: boolean;
  /** Why it gets no value although it could have one; undefined for nearly every property. */
  readonly whyUnset: string | undefined;
  /** Whether only running its validators on the finished object can tell that it is valid. */
  readonly isCheckedAtEnd: boolean;
  /** Set where one draw and one assignment is all there is to do. */
  readonly direct: Draw<unknown> | undefined;

  private populated: PropertyPlan | undefined;
  private variants: WeakMap<Class, PropertyPlan> | undefined;

  constructor(
    readonly model: PropertyModel,
    readonly isWritable = true,
    /** What the constructor leaves in it. */
    readonly initial?: unknown,
  ) {
    const { name } = model;
    const { column } = model.storage;
    this.name = name;
    this.key = keyOfName(name);
    this.checks = column
      ? [...model.validation.checks, largeTables().columnCheck(column)]
      : model.validation.checks;
    [this.typing, this.shape] = this.solve();
    this.item = itemOf(this.shape);
    this.collection = collectionIn(this.shape);
    this.fill = model.fill?.[AS_GEN]();

    const known = model.validation.checks.filter(validatorOf);
    const absence = absenceOf(model, this.shape);
    ({ canOmit: this.canOmit, isOptional: this.isOptional } = absence);
    ({ blank: this.blank, isDeclaredRequired: this.isDeclaredRequired } = absence);
    this.isCheckedAtEnd =
      model.validation.checks.length + model.validation.conditions.length > 0 && !this.isProven(known);
    const mayBeUnset = this.canOmit && (!this.isDeclaredRequired || column?.role === 'unset');
    const values = this.shape.kind === 'value' ? this.shape.values : undefined;
    this.isNever = this.isOptional && values?.length === 1 && values[0] === undefined;
    this.whyUnset = this.isNever
      ? 'its type has no value'
      : (model.whyUnset ?? (mayBeUnset ? whyUnset(model) : undefined));
    const isPlain =
      isWritable &&
      model.access === 'field' &&
      !model.fill &&
      !this.shape.box &&
      !this.shape.extras &&
      !model.storage.holder &&
      !column?.transformer &&
      !model.conversion.typeFor &&
      this.whyUnset === undefined;
    this.direct =
      isPlain && this.shape.kind === 'value' && isCertain(this.checks) ? this.shape.draw : undefined;
  }

  /** This plan, or that for the class which `@Type` picks for this very object. */
  variantFor(object: object): PropertyPlan {
    const type = this.model.conversion.typeFor?.(object);
    if (!type || type === this.item.type) return this;
    let variant = (this.variants ??= new WeakMap()).get(type);
    if (!variant) {
      const others = this.model.descriptions.filter(({ source }) => source !== 'conversion');
      const model = changed(this.model, {
        conversion: { ...this.model.conversion, typeFor: undefined },
        descriptions: [
          ...others,
          { source: 'conversion', label: '@Type', type: nodeOfClass(type), isItemOnly: true },
        ],
      });
      this.variants.set(type, (variant = new PropertyPlan(model, this.isWritable, this.initial)));
    }
    return variant;
  }

  /** Where an id is made although the type also admits the object that it refers to: the plan for that object. */
  variantForPaths(): PropertyPlan {
    if (this.populated) return this.populated;
    const isObject = (node: TypeNode): boolean =>
      node.kind === 'object' || (node.kind === 'class' && isUserClass(node.type));
    const candidates = this.item.kind === 'value' ? typeCandidatesOf(this.model, undefined).all : [];
    const declared = candidates
      .map(({ item }) => membersOf(item).filter(isObject))
      .find(({ length }) => length > 0);
    // Where the source tells the type, one that has only the id is meant that way.
    const referenced = this.model.descriptionBy('declaration') ? undefined : this.model.referenced?.();
    const objects = declared ?? (referenced && [nodeOfClass(referenced)]);
    if (!objects) return (this.populated = this);
    const description = {
      source: 'fill',
      label: 'a path',
      type: unionOf(objects),
      isItemOnly: true,
    } as const;
    const model = changed(this.model, { descriptions: [description, ...this.model.descriptions] });
    return (this.populated = new PropertyPlan(model, this.isWritable, this.initial));
  }

  /** The shape that some of its checks leave. */
  shapeUnder(checks: readonly Check[]): [MergedType, Shape] {
    const typing = mergeTypes(this.model, checks, this.initial);
    return [typing, shapeOf(this.model, typing)];
  }

  private solve(): [MergedType, Shape] {
    let solved = this.shapeUnder(this.checks);
    const untried = this.model.validation.checks.filter((check) => !validatorOf(check) && !check.unverified);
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
    if (
      model.validation.conditions.length > 0 ||
      model.storage.follows ||
      !this.isWritable ||
      model.access !== 'field'
    )
      return false;
    const isRun = (check: Check): boolean => !validatorOf(check) && (!check.unverified || !!check.judgesSome);
    if (model.validation.checks.some((check) => check.when || isRun(check))) return false;
    if (typing.containers.length > 1 || ['union', 'record'].includes(this.item.kind)) return false;
    if (this.shape.kind === 'value') return !model.validation.nested;
    const domains = [typing.outerChecks, typing.itemChecks].map((checks) =>
      domainOf(checks.filter((check) => known.includes(check))),
    );
    const [outer, item] = domains;
    const isLoose =
      outer.needsKeys || outer.instanceOf.length > 0 || (this.item.kind === 'class' && item.needsKeys);
    return (
      !isLoose &&
      !(model.validation.nested && this.item.kind === 'value') &&
      !(model.subtypes && item.instanceOf.length > 0)
    );
  }
}

/** Bounds that move can close in on a draw, which then fails and must be handled. */
function isCertain(checks: readonly Check[]): boolean {
  return !checks.some((check) => check.args.some((argument) => typeof argument === 'function'));
}
