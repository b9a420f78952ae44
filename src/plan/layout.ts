import type { ClassModel } from '../model/class-model';
import type { Holder } from '../model/storage';
import { otherDecoratedFields } from '../readers/other-decorators';
import type { Bag } from '../support/values';
import { type Dated, datePairsOf } from './date-pairs';
import { PropertyPlan } from './property-plan';

/** The properties of a class, as the first instance shows them. */
export class Layout {
  /** In the order of filling: a type may hang on other values, and a relation needs its object's keys. */
  readonly properties: readonly PropertyPlan[];
  readonly byName: ReadonlyMap<string, PropertyPlan>;
  readonly checkedAtEnd: readonly PropertyPlan[];
  /** Those that hold `null` or `[]` where they get no value. */
  readonly blanks: readonly PropertyPlan[];
  /** Those whose class `@Type` picks from the object's other values. */
  readonly picked: readonly PropertyPlan[];
  /** By position, the draws of the properties that need nothing else, under each value of the option `defaults`. */
  readonly directDraws: Readonly<Record<'keep' | 'replace', readonly PropertyPlan['direct'][]>>;
  /** By name, where an ORM keeps any property behind a getter or in a wrapper. */
  readonly holders: ReadonlyMap<string, Holder> | undefined;
  readonly fields: readonly string[];
  /** Whether instances own every declared field from the start, so that a name they lack is no field. */
  readonly listsAllFields: boolean;
  /** Whether any property has a type that is more than a guess. */
  readonly isReadable: boolean;
  /** Whether it is an entity, or is embedded in one. */
  readonly isEntity: boolean;
  /** Empty unless values are plausible. */
  readonly datePairs: readonly (readonly [earlier: Dated<PropertyPlan>, later: Dated<PropertyPlan>])[];
  /** Those whose getter may make an ORM query. */
  readonly shielded: readonly PropertyPlan[];

  constructor(model: ClassModel, instance: object) {
    const turn = ({
      model: {
        storage: { relation },
        conversion: { typeFor },
      },
    }: PropertyPlan): number => (relation ? (relation.owning ? 2 : 3) : typeFor ? 1 : 0);
    const others = otherDecoratedFields(model, instance).map((field) => model.applyValuesOption(field));
    this.properties = [...model.properties.values(), ...others]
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
    this.checkedAtEnd = this.properties.filter(
      (each) => each.isCheckedAtEnd || (hasSetters && each.model.validation.checks.length > 0),
    );
    this.blanks = this.properties.filter(({ blank, isWritable }) => blank !== undefined && isWritable);
    this.picked = this.properties.filter((each) => each.model.conversion.typeFor !== undefined);
    // What a constructor puts into a property stays, where that has no decorator or defaults are kept.
    const mayBeSet = ({ initial }: PropertyPlan): boolean =>
      initial !== undefined || model.parameters.length > 0;
    const drawsUnless = (isKept: (property: PropertyPlan) => boolean): PropertyPlan['direct'][] =>
      this.properties.map((property) => (isKept(property) ? undefined : property.direct));
    this.directDraws = {
      replace: drawsUnless((each) => !each.model.isDecorated && mayBeSet(each)),
      keep: drawsUnless((each) => mayBeSet(each) || each.model.defaultValue !== undefined),
    };
    const holders = this.properties.flatMap(({ name, model: { storage } }) =>
      storage.holder ? [[name, storage.holder] as const] : [],
    );
    this.holders = holders.length > 0 ? new Map(holders) : undefined;
    this.fields = Object.keys(instance);
    this.isReadable =
      model.isDeclared ||
      (model.node !== undefined && model.node.kind !== 'class') ||
      this.properties.length < model.properties.size ||
      this.properties.some(
        ({ model: property, typing }) =>
          !typing.guessed || property.fill || property.emitted === 'value' || typing.containers.length > 0,
      );
    this.datePairs = datePairsOf(this.properties);
    this.isEntity = model.uniqueKeys.length > 0 || this.properties.some((each) => each.model.storage.column);
    this.shielded = this.properties.filter((each) => each.model.storage.holder?.shield !== undefined);
    const declared = this.properties.filter(({ model: each }) => each.access === 'field' && each.isDecorated);
    const isComplete =
      declared.every(({ name }) => Object.hasOwn(instance, name)) &&
      this.fields.some((name) => (instance as Bag)[name] === undefined) &&
      model.lineage.every((type) => type.length === 0);
    this.listsAllFields = model.node?.kind === 'object' ? model.isDeclared : isComplete;
  }
}

/** Nest's plugin lists undecorated fields too. They keep their initialisers, and get no guess. */
function isLeftAlone({ model, initial, typing }: PropertyPlan): boolean {
  const isDecorated =
    model.emitted !== 'nothing' ||
    model.validation.checks.length > 0 ||
    model.descriptions.some(({ source }) => source === 'mapping' || source === 'conversion') ||
    model.validation.optional ||
    model.validation.nested ||
    model.filled ||
    model.storage.column !== undefined;
  const isUnknown = typing.guessed && typing.containers.length === 0;
  return model.schema?.isInferred === true && !isDecorated && (initial !== undefined || isUnknown);
}
