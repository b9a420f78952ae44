import { type Edit, editAt, NO_EDITS } from '../overrides/edits';
import { isRecoverable } from '../engine/failures';
import type { Layout } from '../plan/layout';
import type { PropertyPlan } from '../plan/property-plan';
import type { Recipe } from '../overrides/recipe';
import type { Engine } from '../engine/engine';
import type { FixtureState } from '../engine/fixture-state';
import type { Settings } from '../plan/settings';
import { classesIn } from '../plan/shape';
import { FixtureError } from '../errors';
import { Random } from '../random/random';
import { valueAt } from '../support/value-at';
import { type Bag, type Class, classOf } from '../support/values';
import { nameOf } from '../support/words';
import { enabling } from './conditions';

/** A place in the graph that holds an object of one class. */
export interface Site {
  readonly steps: readonly string[];
  /** The classes from the root to here. */
  readonly types: readonly Class[];
  /** What makes sure that a graph has this place. */
  readonly edits: readonly Edit[];
  /** The subtypes chosen on the way, for labels. */
  readonly subtypes: readonly string[];
}

/** A fresh graph, and its object at a site. */
export interface Sample {
  readonly run: Engine;
  readonly root: unknown;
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

  /** @param open Starts each graph's run. */
  constructor(
    recipe: Recipe,
    private readonly open: (settings: Settings) => Engine,
  ) {
    this.recipe = {
      ...recipe,
      settings: { ...recipe.settings, optionals: 1, circularReferences: false },
    };
    this.root = { steps: [], types: [recipe.type], edits: NO_EDITS, subtypes: [] };
  }

  /** A sampler that takes one of the fixture's values, however many graphs it makes. */
  static of(state: FixtureState, recipe: Recipe): Sampler {
    const first = state.open();
    const start = first.random.position();
    let count = 0;
    return new Sampler(recipe, (settings) => {
      const random = new Random(start);
      random.branchAt(start, count++);
      return state.openOn(random, settings, first.now);
    });
  }

  /** Undefined where the site can't be had, as with an optional object that can't be met. */
  sample(site: Site, edits: readonly Edit[] = NO_EDITS): Sample | undefined {
    try {
      return this.make(site, edits);
    } catch (error) {
      const isRoot = site === this.root && edits.length === 0;
      // Where `@Type` picks the class from the data, another graph may have another class here.
      const isOtherClass = error instanceof FixtureError && error.code === 'UNKNOWN_PROPERTY';
      if (isRoot || !(isRecoverable(error) || isOtherClass)) throw error;
      return undefined;
    }
  }

  /** Each site with a sample of it, nearest the root first. */
  *sites(follows: (property: PropertyPlan) => boolean): Iterable<[Site, Sample]> {
    const queue = [this.root];
    const seen = new Set<Class>();
    for (const site of queue) {
      const sample = this.sample(site);
      if (!sample) continue;
      yield [site, sample];
      for (const property of sample.layout.properties.filter(follows)) {
        const enablers = enabling(sample.run.frames?.get(sample.object), site.steps, property);
        const isRefused = isPinned(sample, property) && sample.object[property.name] == null;
        for (const child of isRefused ? [] : sitesIn(site, property, enablers)) {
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

  private make(site: Site, edits: readonly Edit[]): Sample | undefined {
    const run = this.open(this.recipe.settings);
    const made: Bag[] = [];
    // As a function of the builder's, this gets a copy where the object is frozen or given, which is safe to change.
    const capture = editAt(site.steps, { kind: 'mutate', callback: (each: Bag) => made.push(each) });
    run.frames = new Map();
    run.processing = 'later';
    const root = run.follow(this.recipe, [...site.edits, ...edits, capture]);
    // A search may have made the object at the site more than once.
    const object = made.length > 1 ? made.find((each) => each === valueAt(root, site.steps)) : made[0];
    if (run.frames.size > LARGE_GRAPH) this.limitTo(LEAN_GRAPH);
    const type = classOf(object);
    const wanted = site.types.at(-1) as Class;
    if (
      !object ||
      !type ||
      (site.steps.length > 0 && site.subtypes.length > 0 && !(object instanceof wanted))
    )
      return undefined;
    return {
      run,
      root,
      object,
      layout: run.frames.get(object)?.layout ?? run.plan(type).layoutOfOther(object),
    };
  }
}

export function isPinned({ run, object }: Sample, { name }: PropertyPlan): boolean {
  return run.frames?.get(object)?.isPinned(name) ?? true;
}

/** The steps from a property to its first item. */
export function stepsInto({ name, typing }: PropertyPlan): string[] {
  return [name, ...typing.containers.map((type) => (type === Map ? 'key' : '0'))];
}

export function sitesIn(site: Site, property: PropertyPlan, enablers: readonly Edit[] = NO_EDITS): Site[] {
  const { item } = property;
  if (item.kind !== 'class' || !property.isWritable) return [];
  const steps = [...site.steps, ...stepsInto(property)];
  return classesIn(item).map((subtype) => ({
    steps,
    types: [...site.types, subtype],
    edits: [...site.edits, ...enablers, editAt(steps, { kind: 'visit', subtype })],
    subtypes: item.subtypes ? [...site.subtypes, nameOf(subtype)] : site.subtypes,
  }));
}

export function pathAt(site: Site, ...steps: string[]): string {
  return [...site.steps, ...steps].join('.');
}

/** Gives each case a title of its own. */
export class Labels {
  private readonly counts = new Map<string, number>();

  of(site: Site, path: string, what: string): string {
    const label = `${path}${site.subtypes.length > 0 ? ` (${site.subtypes.join(', ')})` : ''} ${what}`;
    const count = (this.counts.get(label) ?? 0) + 1;
    this.counts.set(label, count);
    return count === 1 ? label : `${label} #${count}`;
  }
}
