import { DEFAULT_SETTINGS, type Settings } from './plan/settings';
import { type FixtureOptions, settingsOf } from './api/options';
import type { SpyMaker } from './support/spies';

/**
 * `Configuration` and `Fixture` each make the other, so the fluent methods are here and the class that adds
 * `fixture()` is beside `Fixture`. Each method returns a new configuration; `FixtureOptions` has the defaults.
 */
export abstract class FluentOptions {
  /** @internal */
  settings: Settings = DEFAULT_SETTINGS;

  collectionSizeRange(min: number, max: number): this {
    return this.and({ collectionSizeRange: [min, max] });
  }

  streamSize(streamSize: number): this {
    return this.and({ streamSize });
  }

  usePositiveNumbersOnly(usePositiveNumbersOnly = true): this {
    return this.and({ usePositiveNumbersOnly });
  }

  clock(clock: Date | (() => Date)): this {
    return this.and({ clock });
  }

  seed(seed: number | string): this {
    return this.and({ seed });
  }

  optionals(optionals: 'always' | 'never' | number): this {
    return this.and({ optionals });
  }

  /** Takes the names, or one array of them. */
  groups(...groups: readonly (string | readonly string[])[]): this {
    return this.and({ groups: groups.flat() });
  }

  maxRecursion(maxRecursion: number): this {
    return this.and({ maxRecursion });
  }

  circularReferences(circularReferences = true): this {
    return this.and({ circularReferences });
  }

  maxObjects(maxObjects: number): this {
    return this.and({ maxObjects });
  }

  maxDepth(maxDepth: number): this {
    return this.and({ maxDepth });
  }

  transformOptions(transformOptions: object): this {
    return this.and({ transformOptions });
  }

  validation(validation: object): this {
    return this.and({ validation });
  }

  queryParser(queryParser: 'simple' | 'extended'): this {
    return this.and({ queryParser });
  }

  values(values: 'random' | 'plausible'): this {
    return this.and({ values });
  }

  defaults(defaults: 'keep' | 'replace'): this {
    return this.and({ defaults });
  }

  strict(strict = true): this {
    return this.and({ strict });
  }

  database(database: string): this {
    return this.and({ database });
  }

  spy(spy: SpyMaker): this {
    return this.and({ spy });
  }

  private and(options: FixtureOptions): this {
    const next = Object.create(Object.getPrototypeOf(this) as object) as this;
    next.settings = settingsOf(options, this.settings);
    return next;
  }
}
