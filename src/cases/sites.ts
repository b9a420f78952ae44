// Finds the sites of a model, where its objects are, and makes the graphs that the cases are cut from.
import type { Engine } from '../engine/engine';
import { isRecoverable } from '../engine/failures';
import type { FixtureState } from '../engine/fixture-state';
import { FixtureError } from '../errors';
import { nodeBehind, realClassOf } from '../model/stand-in';
import { type Edit, editAt, NO_EDITS } from '../overrides/edits';
import type { Recipe } from '../overrides/recipe';
import { asksForMore } from '../payload/size';
import type { Layout } from '../plan/layout';
import type { PropertyPlan } from '../plan/property-plan';
import type { Settings } from '../plan/settings';
import { shapeOfType } from '../plan/solve-shape';
import { Random } from '../random/random';
import { valueAt } from '../support/value-at';
import { type Bag, type Class, classOf, isObject } from '../support/values';
import { enabling } from './conditions';
import { type Place, placeOf, placesIn, rootPlace } from './places';
import { isTooLarge } from './sizes';

/** A place that holds an object of one class. */
export interface Site extends Pick<Place, 'steps' | 'edits' | 'choices'> {
  /** The classes from the outermost object to here. */
  readonly types: readonly Class[];
  /** The path to that outermost object: empty unless the root is a collection. */
  readonly origin: readonly string[];
}

/** A fresh graph. */
export interface Graph {
  readonly run: Engine;
  readonly root: unknown;
}

/** A fresh graph, and its object at a site. */
export interface Sample extends Graph {
  readonly object: Bag;
  readonly layout: Layout;
}

/** Past this many sites, a class that has had one gets no more: paths multiply, and cases should not. */
const MOST_SITES = 100;
/** Each case is a graph of its own, so a model whose graphs are larger than this gets lean ones. */
const LARGE_GRAPH = 200;
const LEAN_GRAPH = 10;

/** Makes graphs from one recipe, with every optional property there and no processor run. */
export class Sampler {
  readonly root: Site;
  private recipe: Recipe;
  private places: Place[] | undefined;

  /**
   * @param open Starts each graph's run.
   * @param isForRequests Whether each graph must be small enough to send.
   */
  constructor(
    recipe: Recipe,
    private readonly open: (settings: Settings) => Engine,
    private readonly isForRequests = false,
  ) {
    this.recipe = {
      ...recipe,
      settings: { ...recipe.settings, optionals: 1, circularReferences: false },
    };
    this.root = { steps: [], types: [recipe.type], edits: NO_EDITS, choices: [], origin: [] };
  }

  /** A sampler that takes one of the fixture's values, however many graphs it makes. */
  static of(state: FixtureState, recipe: Recipe): Sampler {
    const first = state.open();
    const start = first.random.position();
    let count = 0;
    const open = (settings: Settings): Engine => {
      const random = new Random(start);
      random.branchAt(start, count++);
      return state.openOn(random, settings, first.now);
    };
    return new Sampler(recipe, open, !asksForMore(recipe.settings));
  }

  /** Undefined where the edits can't be followed, as into an optional object that can't be made. */
  graph(edits: readonly Edit[]): Graph | undefined {
    try {
      return this.make(edits);
    } catch (error) {
      // Where `@Type` picks the class from the data, another graph may have another class at a path.
      const isOtherClass = error instanceof FixtureError && error.code === 'UNKNOWN_PROPERTY';
      if (isRecoverable(error) || isOtherClass) return undefined;
      throw error;
    }
  }

  /** Undefined where the site can't be had. For the root as it is, that is an error. */
  sample(site: Site, edits: readonly Edit[] = NO_EDITS): Sample | undefined {
    const made: Bag[] = [];
    // As a function of the builder's, this gets a copy where the object is frozen or given, which is safe to change.
    const capture = editAt(site.steps, { kind: 'mutate', callback: (each: Bag) => made.push(each) });
    const all = [...site.edits, ...edits, capture];
    const graph = site === this.root && edits.length === 0 ? this.make(all) : this.graph(all);
    if (!graph) return undefined;
    const { run, root } = graph;
    // A search may have made the object at the site more than once.
    const object = made.length > 1 ? made.find((each) => each === valueAt(root, site.steps)) : made[0];
    if (!object || (site.choices.length > 0 && !isMadeAs(graph, object, site.types.at(-1) as Class)))
      return undefined;
    const type = classOf(object);
    const layout = run.frames?.get(object)?.layout ?? (type && run.plan(type).layoutOfOther(object));
    return layout && { run, root, object, layout };
  }

  /** The root's own place, and those inside it where it is a union or a collection. */
  rootPlaces(): Place[] {
    const { type, settings } = this.recipe;
    return (this.places ??= [
      ...placesIn(this.open(settings), rootPlace(shapeOfType(type), nodeBehind(type))),
    ]);
  }

  /** Each site with a sample of it, nearest the root first. */
  *sites(follows: (property: PropertyPlan) => boolean): Iterable<[Site, Sample]> {
    const [first] = this.rootPlaces();
    const isOneClass = first.shape.kind === 'class' && !first.chosenAs;
    // What `create` would throw is not passed over.
    if (!isOneClass) this.make(NO_EDITS);
    const queue = isOneClass ? [this.root] : sitesAmong(this.rootPlaces());
    const seen = new Set<Class>();
    for (const site of queue) {
      const sample = this.sample(site);
      if (!sample) continue;
      yield [site, sample];
      for (const property of sample.layout.properties.filter(follows)) {
        const isRefused = isPinned(sample, property) && sample.object[property.name] == null;
        if (isRefused || !isFillable(property)) continue;
        const enablers = enabling(sample.run.frames?.get(sample.object), site.steps, property);
        const place = placeOf({ ...site, edits: [...site.edits, ...enablers] }, property);
        for (const child of sitesAmong([...placesIn(sample.run, place)], site)) {
          const type = child.types.at(-1) as Class;
          const isTooDeep =
            site.types.filter((each) => each === type).length > this.recipe.settings.maxRecursion;
          if (isTooDeep || (queue.length >= MOST_SITES && seen.has(type))) continue;
          seen.add(type);
          queue.push(child);
        }
      }
    }
  }

  /** Lowers the budget of the graphs made from now on. */
  limitTo(maxObjects: number): void {
    const { settings } = this.recipe;
    if (maxObjects < settings.maxObjects)
      this.recipe = { ...this.recipe, settings: { ...settings, maxObjects } };
  }

  private make(edits: readonly Edit[]): Graph {
    const run = this.open(this.recipe.settings);
    run.frames = new Map();
    run.processing = run.finishing = 'later';
    const root = run.follow(this.recipe, edits);
    if (this.isForRequests && isTooLarge(root, [...this.recipe.edits, ...edits]) && this.shrink())
      return this.make(edits);
    if (run.frames.size > LARGE_GRAPH) this.limitTo(LEAN_GRAPH);
    return { run, root };
  }

  /** Makes the graphs from now on smaller: first with fewer objects, then with shorter lists. False if it can't. */
  private shrink(): boolean {
    const { settings } = this.recipe;
    const [min, max] = settings.collectionSizeRange;
    const shortest = Math.max(min, 2);
    if (settings.maxObjects > LEAN_GRAPH) this.limitTo(LEAN_GRAPH);
    else if (max > shortest)
      this.recipe = { ...this.recipe, settings: { ...settings, collectionSizeRange: [min, shortest] } };
    return this.recipe.settings !== settings;
  }
}

function sitesAmong(places: readonly Place[], parent?: Site): Site[] {
  return places
    .filter(({ shape }) => shape.kind === 'class')
    .map(({ steps, shape, edits, choices }) => ({
      steps,
      edits: [...edits, editAt(steps, { kind: 'visit' })],
      choices,
      types: [...(parent?.types ?? []), shape.type],
      origin: parent?.origin ?? steps,
    }));
}

/** Only its frame tells which interface a plain object was made for. */
export function isMadeAs({ run }: Graph, value: unknown, type: Class): boolean {
  if (!isObject(value)) return false;
  return classOf(value) ? value instanceof realClassOf(type) : run.frames?.get(value)?.plan.type === type;
}

/** False for a property that can't be written, or that is to get no value whatever its type says. */
export function isFillable({ isWritable, model }: PropertyPlan): boolean {
  return isWritable && model.whyUnset === undefined;
}

export function isPinned({ run, object }: Sample, { name }: PropertyPlan): boolean {
  return run.frames?.get(object)?.isPinned(name) ?? true;
}

export function pathAt({ steps }: Pick<Place, 'steps'>, ...further: string[]): string {
  return [...steps, ...further].join('.');
}
