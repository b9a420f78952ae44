// Ties the engine's steps together. They call one another through the `Run`, so that no import is circular.
import { within } from '../errors';
import { drawRoot, type Source, toGen } from '../gen/gen';
import { Memory } from '../gen/scope';
import { asLimitIfOverflow, checkLimit, LIMITS } from '../support/limits';
import { keyOfName } from '../random/key';
import { Random } from '../random/random';
import { processNow } from './finishing/processors';
import { type Bag, type Class, isClass } from '../support/values';
import { nameOf } from '../support/words';
import { type Edit, merged, NO_EDITS, RANK, withRank } from '../overrides/edits';
import { instanceOf } from './objects/instance';
import { type Recipe, recipeOf } from '../overrides/recipe';
import { ABSENT, Run } from './run';
import { DEFAULT_SETTINGS, instantOf, readOptionsOf } from '../plan/settings';
import { Customizations, templateCycle, templateName } from '../overrides/customizations';
import type { Shape } from '../plan/shape';
import { shapeOfType } from '../plan/solve-shape';
import { fillExisting } from './objects/fill-existing';
import { revise } from './objects/revise';
import { inPlaceOfSubtype } from './choices/subtypes';
import { supply } from './sources/given-value';
import { produce } from './values/value';

/** A template may recur through an optional generator, but not this often. */
const MOST_TEMPLATE_REPEATS = 40;

/** A callback that calls `create` starts a new run, so only this count sees such calls recur without end. */
let activeCalls = 0;

export class Engine extends Run {
  /** The templates being followed, outermost first. */
  private templates: string[] | undefined;

  /** Makes a top-level value from any source. */
  draw(source: unknown): unknown {
    if (isClass(source)) return this.make(source);
    const recipe = recipeOf(source);
    return recipe ? this.follow(recipe, NO_EDITS) : drawRoot(toGen(source as Source), this);
  }

  override produce(shape: Shape, edits: readonly Edit[]): unknown {
    return produce(this, shape, edits);
  }

  override instance(type: Class, edits: readonly Edit[]): object {
    return instanceOf(this, type, edits);
  }

  override supply(value: unknown, edits: readonly Edit[]): unknown {
    return supply(this, value, edits);
  }

  override revise(object: Bag, edits: readonly Edit[]): void {
    revise(this, object, edits);
  }

  /** Fills what is `undefined` in an instance that exists already. */
  fill(object: Bag, type: Class): void {
    try {
      fillExisting(this, type, object, new Set());
      if (this.processors) processNow(this.processors.splice(0));
    } catch (error) {
      throw within(nameOf(type), error);
    }
  }

  override neutral(): Run {
    const settings = { ...DEFAULT_SETTINGS, ...readOptionsOf(this.settings), readKey: this.settings.readKey };
    const random = new Random(keyOfName('neutral'));
    return new Engine(this.parts, random, Date.now(), new Memory(), settings, new Customizations());
  }

  override fork(): Run {
    const fork = new Engine(
      this.parts,
      new Random(this.random),
      this.now,
      this.memory,
      this.settings,
      this.customizations,
    );
    fork.mockFor = this.mockFor;
    return fork;
  }

  override isFull(type: Class): boolean {
    if (this.isForced || !this.frame || shapeOfType(type).kind !== 'class') return false;
    const { current } = this.frame;
    const isSpare = current !== undefined && (current.isOptional || current.collection?.items.min === 0);
    return this.isTooDeep(type) || this.room() < 1 || (isSpare && this.isAtMaxDepth());
  }

  override make(type: Class, edits: readonly Edit[] = NO_EDITS, fills = true): unknown {
    try {
      if (++activeCalls > LIMITS.nesting + 1) checkLimit('nesting', activeCalls);
      const value = this.makeOf(shapeOfType(type), edits, fills);
      if (this.processors && !this.frame && this.processing === 'now') processNow(this.processors.splice(0));
      return value === ABSENT ? undefined : value;
    } catch (error) {
      throw within(nameOf(type), asLimitIfOverflow(error));
    } finally {
      activeCalls--;
    }
  }

  private makeOf(shape: Shape, edits: readonly Edit[], fills: boolean): unknown {
    if (shape.kind === 'class') {
      if (!fills) return instanceOf(this, shape.type, edits, false);
      return this.frame
        ? produce(this, ...inPlaceOfSubtype(this, shape, edits))
        : produce(this, shape, edits);
    }
    if (edits.length === 0) return produce(this, shape, edits);
    // No object takes up the type overrides of a builder of `Array` or `String`.
    const typeEdits = [...this.typeEdits, ...edits.filter(({ action }) => action.kind === 'type')];
    return this.scoped({ typeEdits }, () => produce(this, shape, edits));
  }

  /** Makes what a builder describes, with that builder's fixture's options and set-up. */
  override follow(recipe: Recipe, edits: readonly Edit[], fills = true): unknown {
    const { type, customizations, settings } = recipe;
    const templates = this.templates?.length ?? 0;
    let own = customizations.expand(type, recipe.edits);
    try {
      if (own !== recipe.edits) this.enterTemplates(recipe);
      // A registered builder is the weakest of sources, so `customize` and overrides still reach into it.
      if (this.isSupplying && !this.isForced) own = own.map((edit) => withRank(edit, RANK.registered));
      const all = merged(own, edits);
      if (customizations === this.customizations) return this.make(type, all, fills);
      const now = settings.clock ? instantOf(settings.clock) : this.now;
      return this.scoped({ customizations, settings, now }, () => this.make(type, all, fills));
    } finally {
      this.templates?.splice(templates);
    }
  }

  private enterTemplates({ type, edits }: Recipe): void {
    const trail = (this.templates ??= []);
    for (const { action } of edits) {
      if (action.kind !== 'using') continue;
      const name = templateName(type, action.name);
      const isEndless = trail.filter((each) => each === name).length >= MOST_TEMPLATE_REPEATS;
      if (isEndless) throw templateCycle([...trail.slice(trail.lastIndexOf(name)), name]);
      trail.push(name);
    }
  }
}
