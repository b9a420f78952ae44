// What is worked out once about the search for a property's value: its strategies, and which of them passes.
// That comes from a trial on a fixed stream, never from earlier calls, so it can't change what a seed gives.
import { kindOfType } from '../constraints/builtins';
import { brokenAt } from '../constraints/judge';
import { isSolved } from '../constraints/registry';
import type { Frame } from '../engine/frame';
import type { Run } from '../engine/run';
import { conforms } from '../model/conforms';
import { withValidation } from '../model/property-model';
import type { TypeNode } from '../model/type-tree';
import type { Plan } from '../plan/class-plan';
import type { PropertyPlan } from '../plan/property-plan';
import { type CollectionShape, holdsObjects, type Shape } from '../plan/shape';
import { shapeOfType } from '../plan/solve-shape';
import { once } from '../support/once';
import type { Class } from '../support/values';
import { fewOfAnyType, ofAnyType, ofNamedClass } from './any-type';
import { type Clues, cluesOf } from './clues';
import { arrangements, forProperty, fullest, grown, sparse } from './collection-strategies';
import { holdsInstances } from './instances';
import { fewFor, type Search, sizesOf, strategiesFor, varied } from './strategies';
import { atMost, ordinary, sized, type Strategy, valuesOf, withSettings } from './strategy';
import { type Trial, trialOf } from './trial';
import { suggestedBy } from './suggestions';

const LONG_TRIES = 500;
const knowledge = new WeakMap<PropertyPlan, Knowledge>();

export function knowledgeOf(run: Run, frame: Frame, property: PropertyPlan): Knowledge {
  let known = knowledge.get(property);
  if (!known) knowledge.set(property, (known = new Knowledge(run.neutral(), frame.plan.type, property)));
  return known;
}

/** Its strategies make the property as a whole. Those that are functions are put together when first needed. */
export class Knowledge implements Search {
  readonly clues: Clues;
  readonly ordinary: readonly Strategy[];
  /** The ordinary values again, many more of them. */
  readonly long: Strategy;
  /** Objects of the classes that its validators name. */
  readonly named: readonly Strategy[];
  /** The shapes that each set of conditional decorators leaves. */
  readonly shapes = new Map<string, Shape>();

  /** Its collection, but for a tuple, which is varied by position and so as a whole. */
  private readonly list: CollectionShape | undefined;
  /** An element of the list, or else the value itself. */
  private readonly element: Shape;
  /** Whether the type of its item is no more than a guess or a hint. */
  private readonly isOpen: boolean;
  private readonly declared: TypeNode | undefined;

  /** @param run A run on a fixed stream. */
  constructor(
    private readonly run: Run,
    private readonly owner: Class,
    readonly property: PropertyPlan,
  ) {
    const { item, collection, typing, checks } = property;
    this.clues = cluesOf(
      checks.filter((check) => !isSolved(check)),
      property,
    );
    this.list = collection?.slots ? undefined : collection;
    this.element = this.list?.element ?? collection ?? item;
    this.isOpen = typing.guessed || typing.origin.source === 'customValidator' || isAnyObject(item);
    this.declared = bindingType(run, property);

    const plain = ordinary(this.element);
    const fuller = holdsObjects(item) ? [forProperty(property, fullest(plain))] : [];
    const sparser =
      holdsObjects(item) && property.model.isExact ? [forProperty(property, sparse(plain))] : [];
    this.ordinary = [...grown(property, plain), forProperty(property, plain), ...sparser, ...fuller];
    this.long = { ...forProperty(property, { ...plain, tries: LONG_TRIES }, LONG_TRIES), tries: LONG_TRIES };
    const classes = this.clues.types.filter((type) => kindOfType(type) === 'object' && type !== Object);
    this.named = this.lifted(
      this.isOpen
        ? classes.flatMap(ofNamedClass)
        : classes.filter((type) => type.prototype instanceof item.type).map((type) => ofNamedClass(type)[0]),
    );
  }

  readonly planOf = (type: Class): Plan => this.run.plan(type);

  readonly ofAnyType = (shape: Shape): Strategy[] | undefined =>
    (shape === this.property.item ? this.isOpen : isAnyObject(shape)) ? ofAnyType(this, shape) : undefined;

  readonly isOfDeclaredType = (value: unknown): boolean => !this.declared || conforms(value, this.declared);

  private readonly suggested = once(() => this.property.checks.flatMap(suggestedBy));

  /** Those of the others that make a collection element by element. */
  readonly byElement = once(() => this.lifted(strategiesFor(this, this.element)));

  /** For validators of a collection as a whole: other sizes, and other keys of a map. */
  private readonly reshaped = once((): Strategy[] => {
    const { property, list, element } = this;
    if (!list || property.typing.outerChecks.every(isSolved)) return [];
    const few = this.lifted(
      this.isOpen && element === property.item ? fewOfAnyType(this) : fewFor(this, element),
    );
    const maps = list.type === Map && list === property.shape ? varied(this, list) : [];
    return [...sizesOf(this).flatMap((size) => few.map((each) => sized(size, each))), ...this.typed(maps)];
  });

  readonly others = once((): Strategy[] => {
    const { property, element, clues } = this;
    const plain = forProperty(property, ordinary(element));
    const resized = this.list ? sizesOf(this).map((size) => sized(size, plain)) : [];
    return [
      ...this.suggested(),
      ...this.typed([...arrangements(property, plain, clues.literals), ...resized]),
      ...this.byElement(),
      ...this.reshaped(),
    ];
  });

  /** For validators that contradict its declared type. */
  readonly outside = once((): Strategy[] => {
    const { property } = this;
    if (!property.model.descriptionBy('declaration') || !demandsSomeType(property)) return [];
    // A schema's rule across fields is no reason to leave the type of one of them.
    if (property.model.isExact && property.checks.every((check) => isSolved(check) || check.isTolerated))
      return [];
    const any = [...this.clues.types.flatMap(ofNamedClass), ...ofAnyType(this, shapeOfType(String))];
    return [
      ...this.others().map((each) => ({ ...each, accepts: undefined })),
      ...(this.list ? any.map((each) => forProperty(property, each)) : []),
      ...any,
    ];
  });

  /** It makes no objects of the user's classes: they cost too much, and their constructors may count them. */
  readonly trial = once((): Trial => {
    const { run, owner, property } = this;
    const { item, checks } = property;
    const hasObjects = holdsObjects(item);
    if (hasObjects && !this.isOpen) return this.trialOfPlainObjects();
    if (!hasObjects && checks.every(isSolved) && item.kind !== 'unsolved') return {};
    const own = hasObjects
      ? [...this.byElement(), ...this.reshaped()]
      : [...this.ordinary, ...this.others(), this.long];
    const trial = trialOf(run, owner, property, [...(hasObjects ? [] : this.suggested()), ...own]);
    if (!trial.isHopeless) return trial;
    // Objects were not tried, and whether a date passes may hang on the clock.
    if (hasObjects || this.named.length > 0 || kindOfType(item.type) === 'date') return {};
    return { ...trialOf(run, owner, property, this.outside()), isHopeless: true };
  });

  /** Objects are dear, so it is a short one, and a failure proves little. */
  private trialOfPlainObjects(): Trial {
    const { run, owner, property } = this;
    if (property.checks.every(isSolved) || holdsInstances(property.typing.node)) return {};
    const shallow = this.ordinary.map((each) => withSettings({ maxRecursion: 0 }, each));
    const trial = trialOf(run, owner, property, shallow);
    return trial.isHopeless ? { isUnlikely: true } : {};
  }

  /** From strategies for an element, those for the property. */
  private lifted(strategies: readonly Strategy[]): Strategy[] {
    return this.typed(strategies.map((each) => forProperty(this.property, each)));
  }

  private typed(strategies: readonly Strategy[]): Strategy[] {
    return strategies.map((each) => ({ ...each, accepts: this.isOfDeclaredType }));
  }
}

function isAnyObject({ kind, type }: Shape): boolean {
  return kind === 'value' && type === Object;
}

/** The declared type, unless a built-in validator or a better source has overruled it already. */
function bindingType(run: Run, { model, item, shape, typing }: PropertyPlan): TypeNode | undefined {
  const declared = model.descriptionBy('declaration')?.type;
  if (!declared) return undefined;
  const isKept = holdsObjects(item)
    ? typing.origin.source === 'declaration'
    : [...valuesOf(run, [atMost(1, ordinary(shape))])].every((value) => conforms(value, declared));
  return isKept ? declared : undefined;
}

/**
 * Whether its validators refuse a value that is of no use to anybody. One that lets all other types through, as
 * `typeof value !== 'string' || …` does, doesn't contradict the declared type: its string just wasn't found.
 */
function demandsSomeType({ model, checks, collection }: PropertyPlan): boolean {
  const useless = Symbol('useless');
  return [useless, ...(collection ? [[useless]] : [])].every(
    (value) =>
      brokenAt(withValidation(model, { conditions: [] }), checks, { [model.name]: value }).length > 0,
  );
}
