// Makes values for property-based testing, with the settings loosened so that every choice can shrink.
import { Engine } from '../engine/engine';
import type { FixtureState } from '../engine/fixture-state';
import { Memory } from '../gen/scope';
import type { Edit } from '../overrides/edits';
import type { Recipe } from '../overrides/recipe';
import { DEFAULT_SETTINGS, type Settings } from '../plan/settings';
import type { Random } from '../random/random';

export type { FixtureState };

export interface ShrinkableDraw {
  readonly random: Random;
  readonly now: number;
  /** Whether collections may be smaller than the default `collectionSizeRange` has them. */
  readonly allowsSmall: boolean;
}

/** No draw of 32 bits reaches it, so an optional property is always filled, yet by a choice that can shrink. */
const ALMOST_ALWAYS = 1 - 2 ** -40;

function loosened(settings: Settings, allowsSmall: boolean): Settings {
  const range = settings.collectionSizeRange;
  // A range that the user gave is a precondition of the test. The default one is only a habit.
  const isHabit = allowsSmall && range === DEFAULT_SETTINGS.collectionSizeRange;
  return {
    ...settings,
    optionals: Math.min(settings.optionals, ALMOST_ALWAYS),
    collectionSizeRange: isHabit ? [0, range[1]] : range,
  };
}

/** Loosens the settings that a builder brings from its own fixture, too. */
class LooseEngine extends Engine {
  allowsSmall = true;

  override follow(recipe: Recipe, edits: readonly Edit[], fills?: boolean): unknown {
    return super.follow({ ...recipe, settings: loosened(recipe.settings, this.allowsSmall) }, edits, fills);
  }
}

/** One value of a source, under a fixture's settings and customisations. It leaves no trace in the fixture. */
export function drawShrinkable(
  source: unknown,
  state: FixtureState,
  { random, now, allowsSmall }: ShrinkableDraw,
): unknown {
  const settings = loosened(state.settings, allowsSmall);
  const run = new LooseEngine(state.parts, random, now, new Memory(), settings, state.customizations);
  run.allowsSmall = allowsSmall;
  return run.draw(source);
}
