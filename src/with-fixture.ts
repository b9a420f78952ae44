import { Builder } from './builder';
import { functionArgument } from './api/arguments';
import { invalidOption } from './errors';
import { Configuration, Fixture, type OptionsOrConfiguration } from './fixture';
import { type Made, type Source, toGen } from './gen/gen';
import { type FixtureOptions, settingsOf } from './api/options';
import { replaying } from './replay/standalone';
import { show } from './support/words';

/** The options of a new fixture for each test, or a fixture for the tests to share. */
export type TestOptions = OptionsOrConfiguration | Fixture;

type Arguments<S extends readonly Source[]> = { -readonly [K in keyof S]: Made<S[K]> };

/**
 * Wraps a test, for any runner, so that it is called with a value from each source. A failure gains the
 * `FIXTURE_SEED` that replays it.
 * @param test May declare one more parameter, for the context that Vitest or node:test passes.
 */
export function withFixture<const S extends readonly Source[], Result, This = unknown, Context = unknown>(
  sources: S,
  test: (this: This, ...values: [...Arguments<S>, context: Context]) => Result,
  options?: TestOptions,
): (this: This, context?: Context) => Result;
export function withFixture(
  sources: readonly Source[],
  test: (...values: never[]) => unknown,
  options?: TestOptions,
): () => unknown {
  if (!Array.isArray(sources as unknown)) {
    throw invalidOption(
      `withFixture needs an array of sources first, but got ${show(sources)}.`,
      'Write withFixture([Order, Number], (order, n) => { ... }).',
    );
  }
  for (const source of sources) toGen(source);
  functionArgument('withFixture', test);
  const nextFixture = fixturesFrom(options);
  const replay = replaying();

  // It declares no parameter: mocha and Jest would pass `done` for one, and Vitest would parse it.
  return function (this: unknown): unknown {
    const given: unknown[] = Array.from(arguments);
    const extra = given.slice(0, Math.max(0, test.length - sources.length));
    if (test.length > sources.length + extra.length) throw tooManyParameters(test.length, sources.length);
    return replay(this, given[0], () => {
      const fixture = nextFixture();
      return Reflect.apply(test, this, [...sources.map((source) => valueOf(source, fixture)), ...extra]);
    });
  };
}

/** @internal Checks the options at once, where the test is defined. */
export function fixturesFrom(options: TestOptions | undefined): () => Fixture {
  if (options instanceof Fixture) return () => options;
  if (!(options instanceof Configuration)) settingsOf(options as FixtureOptions | undefined);
  return () => new Fixture(options);
}

/** A builder's own fixture remembers its `unique` and `sequence` values from test to test. */
function valueOf(source: Source, fixture: Fixture): unknown {
  const isSeeded = fixture.state.settings.seed !== undefined;
  return source instanceof Builder && !isSeeded ? source.create() : fixture.create(source);
}

function tooManyParameters(parameters: number, sources: number): Error {
  return invalidOption(
    `The test given to withFixture has ${parameters} parameters, but there are sources for only ${sources}.`,
    'Add a source for each parameter. There is no done callback: return a promise instead.',
  );
}
