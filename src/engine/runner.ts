import { within } from '../errors';
import { drawRoot, type Source, toGen } from '../gen/gen';
import { Memory } from '../gen/scope';
import { checkLimit, LIMITS } from '../limits';
import { keyOfName } from '../random/key';
import { Random } from '../random/random';
import { once } from '../support/once';
import { type Class, isClass } from '../support/values';
import { nameOf } from '../support/words';
import { type Edit, merged, NO_EDITS, RANK, withRank } from './edits';
import { instanceOf } from './object';
import { holding } from './property';
import type { PropertyPlan } from './property-plan';
import { ABSENT, type Recipe, Run } from './run';
import { DEFAULT_SETTINGS, instantOf } from './settings';
import { Setup, templateCycle, templateName } from './setup';
import type { Shape } from './shape';
import { shapeOfType } from './shaping';
import { recipeOf } from './supply';
import { produce } from './value';

const processors = once(() => require('./processors') as typeof import('./processors'));

/** A template may recur through an optional generator, but not this often. */
const MOST_TEMPLATE_REPEATS = 40;

/** A callback that calls `create` starts a new run, so only this count sees such calls recur without end. */
let activeCalls = 0;

export class Runner extends Run {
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

  override holding(property: PropertyPlan, object: unknown): unknown {
    return holding(this, property, object);
  }

  override neutral(): Run {
    const settings = {
      ...DEFAULT_SETTINGS,
      groups: this.settings.groups,
      groupsKey: this.settings.groupsKey,
    };
    return new Runner(new Random(keyOfName('neutral')), Date.now(), new Memory(), settings, new Setup());
  }

  override isFull(type: Class): boolean {
    if (this.isForced || !this.frame || shapeOfType(type).kind !== 'class') return false;
    return this.isTooDeep(type) || this.room() < 1;
  }

  override make(type: Class, edits: readonly Edit[] = NO_EDITS, fills = true): unknown {
    try {
      if (++activeCalls > LIMITS.nesting + 1) checkLimit('nesting', activeCalls);
      const shape = shapeOfType(type);
      let value: unknown;
      if (shape.kind === 'class' && !fills) value = instanceOf(this, type, edits, false);
      else
        value =
          shape.kind === 'class' || edits.length === 0
            ? produce(this, shape, edits)
            : this.makeBuiltin(shape, edits);
      if (this.jobs && !this.frame && this.processing === 'now') processors().processNow(this.jobs.splice(0));
      return value === ABSENT ? undefined : value;
    } catch (error) {
      throw within(nameOf(type), error);
    } finally {
      activeCalls--;
    }
  }

  /** No object takes up the type overrides of a builder of `Array` or `String`. */
  private makeBuiltin(shape: Shape, edits: readonly Edit[]): unknown {
    const { typeEdits } = this;
    this.typeEdits = [...typeEdits, ...edits.filter(({ action }) => action.kind === 'type')];
    try {
      return produce(this, shape, edits);
    } finally {
      this.typeEdits = typeEdits;
    }
  }

  /** Makes what a builder describes, with that builder's fixture's options and set-up. */
  override follow(recipe: Recipe, edits: readonly Edit[], fills = true): unknown {
    const { setup, settings, now } = this;
    const templates = this.templates?.length ?? 0;
    let own = recipe.setup.expand(recipe.type, recipe.edits);
    try {
      if (own !== recipe.edits) this.enterTemplates(recipe);
      if (recipe.setup !== setup) {
        [this.setup, this.settings] = [recipe.setup, recipe.settings];
        if (recipe.settings.clock) this.now = instantOf(recipe.settings.clock);
      }
      // A registered builder is the weakest of sources, so `customize` and overrides still reach into it.
      if (this.isSupplying && !this.isForced) own = own.map((edit) => withRank(edit, RANK.registered));
      return this.make(recipe.type, merged(own, edits), fills);
    } finally {
      this.setup = setup;
      this.settings = settings;
      this.now = now;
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
