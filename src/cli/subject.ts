import { FixtureError, invalidOption } from '../errors';
import type { Builder, Class, Fixture, FixtureOptions, Source, StandardSchema } from '../index';
import { isClass } from '../support/values';
import { didYouMean, show } from '../support/words';
import type { Request } from './arguments';
import { fixtureOf, isBuilder, seedOtherFixtures } from './builders';
import { libraryFor, readTypesFor } from './library';
import { exportsOf, locate, type Located } from './modules';
import { failedTo, usageError } from './problems';
import { isSchema } from '../support/schemas';

/** What the command makes records of, and the fixture that makes them. */
export interface Subject {
  readonly fixture: Fixture;
  readonly source: Source;
  /** The source, for what needs a class's rules. It throws for a `Gen`, which has none. */
  blueprint(): Class | Builder<unknown>;
}

const AS_GEN = Symbol.for('class-fixture.asGen');
const MOST_LISTED = 50;

export async function loadSubject(request: Request, seed: string, clock: Date): Promise<Subject> {
  const module = locate(request.module);
  const setup = request.setup === undefined ? undefined : locate(request.setup);
  seedOtherFixtures(seed, clock);
  // The library comes first, since decorators record their types only once reflect-metadata is there.
  const fixture = fixtureFor(module, { ...request.options, seed, clock });
  if (request.readsTypes) readTypesFor(module);
  const source = await sourceIn(module, request.exportName);
  const [option] = Object.keys(request.options);
  if (option !== undefined && isBuilder(source)) {
    throw usageError(
      `--${option} does not apply to ${request.exportName}, which is a Builder and keeps its own fixture's options.`,
      `Give that fixture the option "${option}", or name the class.`,
    );
  }
  // The module's copy of the library may be one from before `load`.
  if (isBuilder(source) || isClass(source)) await fixture.load?.(source);
  if (setup) await runSetup(setup, isBuilder(source) ? fixtureOf(source, fixture) : fixture);

  const blueprint = (): Class | Builder<unknown> => {
    if (isBuilder(source) || isClass(source)) return source;
    if (isSchema(source)) return fixture.build(source as StandardSchema);
    throw invalidOption(
      `--${request.task} needs a class or a Builder, but ${request.exportName} is a Gen.`,
      'Name the class that it makes.',
    );
  };
  return { fixture, source, blueprint };
}

function fixtureFor(module: Located, options: FixtureOptions): Fixture {
  const library = libraryFor(module);
  try {
    return new library.Fixture(options);
  } catch (error) {
    throw error instanceof FixtureError ? usageError(error.reason, error.fix) : error;
  }
}

async function sourceIn(module: Located, name: string | undefined): Promise<Source> {
  const exported = await exportsOf(module);
  const names = [...exported.keys()];
  const more = names.length > MOST_LISTED ? ` and ${names.length - MOST_LISTED} more` : '';
  const listing =
    names.length === 0
      ? 'It exports nothing.'
      : `It exports: ${names.slice(0, MOST_LISTED).join(', ')}${more}.`;
  if (name === undefined) throw usageError(`Name the export of ${module.name} to make.`, listing);
  const read = exported.get(name);
  if (!read) {
    const hint = names.length > 1 ? ` ${didYouMean(name, names)}` : '';
    throw invalidOption(`${module.name} has no export "${name}".${hint}`, listing);
  }
  const value = read();
  if (isClass(value) || isSchema(value) || AS_GEN in Object(value)) return value as Source;
  const found = typeof value === 'function' ? 'a function' : show(value);
  throw invalidOption(`The export "${name}" is not a class, a Gen or a Builder, but ${found}.`, listing);
}

async function runSetup(module: Located, fixture: Fixture): Promise<void> {
  const setup = (await exportsOf(module)).get('default')?.();
  if (typeof setup !== 'function') {
    throw invalidOption(
      `The default export of ${module.name} must be a function, but is ${show(setup)}.`,
      'Write it as: export default (fixture) => { ... }',
    );
  }
  try {
    await setup(fixture);
  } catch (error) {
    throw failedTo(`The set-up in ${module.name} failed`, error);
  }
}
