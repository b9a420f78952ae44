import { DEFAULT_SETTINGS, PLAUSIBLE_DEFAULTS, readKeyOf, type Settings } from '../plan/settings';
import { DATABASES } from '../constraints/databases';
import type { ValidationOptions } from '../model/class-model';
import { invalidOption } from '../errors';
import { checkLimit } from '../support/limits';
import type { SpyMaker } from '../support/spies';
import { isDate, isObject } from '../support/values';
import { didYouMean, show } from '../support/words';

export interface FixtureOptions {
  /** Inclusive. Intersected with a property's declared sizes, which win a conflict. Default: `[2, 10]`. */
  readonly collectionSizeRange?: readonly [min: number, max: number];
  /** The count for `createMany` and `addManyTo`. Default: 3. */
  readonly streamSize?: number;
  /** Numbers are 0 or more, wherever their constraints allow. Default: false. */
  readonly usePositiveNumbersOnly?: boolean;
  /** The instant of every date. A function is asked once for each top-level value. Default: now, fixed. */
  readonly clock?: Date | (() => Date);
  /** Default: random, or what `FIXTURE_SEED` replays. */
  readonly seed?: number | string;
  /** Whether optional properties are filled, or the probability of it. Default: `'always'`. */
  readonly optionals?: 'always' | 'never' | number;
  /** Validation groups, as in `validate(x, { groups })`. Default: none. */
  readonly groups?: readonly string[];
  /** How often a class nests within itself. Default: 1. */
  readonly maxRecursion?: number;
  /** Resolves a class that is under construction to that ancestor. Default: false. */
  readonly circularReferences?: boolean;
  /** A soft budget of objects per graph, spent from the root down. Default: 1000. */
  readonly maxObjects?: number;
  /**
   * How many levels below the root may hold an optional object, or a list of objects that may be empty. With 0, the
   * root has none. What is required or set is never cut. Default: no limit.
   */
  readonly maxDepth?: number;
  /** The options that the server gives `plainToInstance`; for payloads. Default: none. */
  readonly transformOptions?: object;
  /**
   * The object that the server gives Nest's `ValidationPipe` or `validate`, whole. Keys that don't bear on what is
   * valid are ignored. Default: none.
   */
  readonly validation?: object;
  /**
   * The server's parser of query strings: `'simple'` for Express 5 and Nest 11 and later, `'extended'` for `qs`, as in
   * Express 4 and Nest 10. Default: `'simple'`.
   */
  readonly queryParser?: 'simple' | 'extended';
  /** `'plausible'` lets a property's name suggest its value, within its constraints. Default: `'random'`. */
  readonly values?: 'random' | 'plausible';
  /**
   * `'keep'` uses a valid initialiser, or the literal default of a column or a schema. Default: `'replace'`, or
   * `'keep'` where values are plausible.
   */
  readonly defaults?: 'keep' | 'replace';
  /** Makes a guessed type a `NO_METADATA` error. Default: false. */
  readonly strict?: boolean;
  /** TypeORM's `type`, such as `'mariadb'`, for the columns where no one value suits every database. Default: none. */
  readonly database?: string;
  /**
   * Makes the spy for a method of a mock, around the function that gives its default result. Default: `jest.fn` or
   * `vi.fn` where the runner's set-up file is loaded, and otherwise node:test's.
   */
  readonly spy?: SpyMaker;
}

type Draft = { -readonly [K in keyof Settings]: Settings[K] };

const isCount = (value: unknown): value is number => Number.isSafeInteger(value) && (value as number) >= 0;

function expect(isValid: boolean, name: string, wanted: string, value: unknown): asserts isValid {
  if (!isValid) throw invalidOption(`${name} must be ${wanted}, but is ${show(value)}.`);
}

/** Checks a count that a caller gives. */
export function countOf(name: string, value: unknown): number {
  expect(isCount(value), name, 'a whole number, 0 or more', value);
  return value;
}

function limitOf(name: string, value: unknown): number {
  return value === Infinity ? value : countOf(name, value);
}

function flagOf(name: string, value: unknown): boolean {
  expect(typeof value === 'boolean', name, 'true or false', value);
  return value;
}

function choiceOf<T extends string>(name: string, value: unknown, choices: readonly T[]): T {
  expect(
    choices.includes(value as T),
    name,
    `one of ${choices.map((each) => `'${each}'`).join(', ')}`,
    value,
  );
  return value as T;
}

const VALIDATION_FLAGS: readonly (keyof ValidationOptions)[] = [
  'whitelist',
  'forbidNonWhitelisted',
  'forbidUnknownValues',
  'always',
  'strictGroups',
  'skipMissingProperties',
  'skipNullProperties',
  'skipUndefinedProperties',
];

const READERS: Record<keyof FixtureOptions, (draft: Draft, value: unknown, name: string) => void> = {
  collectionSizeRange(draft, value, name) {
    const isPair = Array.isArray(value) && value.length === 2 && value.every(isCount);
    expect(isPair, name, '[min, max], two whole numbers, 0 or more', value);
    const [min, max] = value;
    expect(min <= max, name, `in rising order, such as [${max}, ${min}]`, value);
    checkLimit('collectionLength', max);
    draft.collectionSizeRange = [min, max];
  },
  streamSize: (draft, value, name) => (draft.streamSize = countOf(name, value)),
  usePositiveNumbersOnly: (draft, value, name) => (draft.usePositiveNumbersOnly = flagOf(name, value)),
  clock(draft, value, name) {
    const isValid = typeof value === 'function' || (isDate(value) && !Number.isNaN(value.getTime()));
    expect(isValid, name, 'a valid Date, or a function that returns one', value);
    draft.clock = isDate(value) ? new Date(value.getTime()) : (value as () => Date);
  },
  seed(draft, value, name) {
    expect(typeof value === 'string' || Number.isFinite(value), name, 'a finite number or a string', value);
    draft.seed = value as number | string;
  },
  optionals(draft, value, name) {
    const probability = value === 'always' ? 1 : value === 'never' ? 0 : value;
    const isValid = typeof probability === 'number' && probability >= 0 && probability <= 1;
    expect(isValid, name, "'always', 'never' or a probability from 0 to 1", value);
    draft.optionals = probability;
  },
  groups(draft, value, name) {
    const isValid = Array.isArray(value) && value.every((group) => typeof group === 'string');
    expect(isValid, name, 'an array of strings', value);
    draft.groups = value.length === 0 ? DEFAULT_SETTINGS.groups : [...new Set(value)].sort();
  },
  maxRecursion: (draft, value, name) => (draft.maxRecursion = countOf(name, value)),
  circularReferences: (draft, value, name) => (draft.circularReferences = flagOf(name, value)),
  maxObjects: (draft, value, name) => (draft.maxObjects = limitOf(name, value)),
  maxDepth: (draft, value, name) => (draft.maxDepth = limitOf(name, value)),
  transformOptions(draft, value, name) {
    expect(isObject(value) && !Array.isArray(value), name, "an object of class-transformer's options", value);
    draft.transformOptions = { ...value };
  },
  validation(draft, value, name) {
    expect(isObject(value) && !Array.isArray(value), name, "an object of a ValidationPipe's options", value);
    const flags = VALIDATION_FLAGS.filter((flag) => value[flag] !== undefined);
    draft.validation = Object.fromEntries(
      flags.map((flag) => [flag, flagOf(`${name}.${flag}`, value[flag])]),
    );
    for (const inner of ['groups', 'transformOptions'] as const) {
      if (!draft.given[inner]) Object.assign(draft, { [inner]: DEFAULT_SETTINGS[inner] });
      if (!draft.given[inner] && value[inner] !== undefined)
        READERS[inner](draft, value[inner], `${name}.${inner}`);
    }
  },
  queryParser: (draft, value, name) => (draft.queryParser = choiceOf(name, value, ['simple', 'extended'])),
  values(draft, value, name) {
    draft.values = choiceOf(name, value, ['random', 'plausible']);
    const usual = draft.values === 'plausible' ? PLAUSIBLE_DEFAULTS : DEFAULT_SETTINGS;
    for (const other of Object.keys(PLAUSIBLE_DEFAULTS) as (keyof typeof PLAUSIBLE_DEFAULTS)[])
      if (!draft.given[other]) Object.assign(draft, { [other]: usual[other] });
  },
  defaults: (draft, value, name) => (draft.defaults = choiceOf(name, value, ['keep', 'replace'])),
  spy(draft, value, name) {
    expect(
      typeof value === 'function',
      name,
      'a function, such as (call) => sinon.stub().callsFake(call)',
      value,
    );
    draft.spy = value as SpyMaker;
  },
  strict: (draft, value, name) => (draft.strict = flagOf(name, value)),
  database: (draft, value, name) => (draft.database = choiceOf(name, value, DATABASES)),
};

export function settingsOf(options: FixtureOptions | undefined, base: Settings = DEFAULT_SETTINGS): Settings {
  if (options === undefined) return base;
  const isOptions = isObject(options) && !Array.isArray(options);
  expect(isOptions, 'The options', 'an object, such as { seed: 42 }', options);
  const given = { ...base.given };
  const draft: Draft = { ...base, given };
  for (const name of Object.keys(options)) {
    if (!Object.hasOwn(READERS, name)) {
      throw invalidOption(`There is no option "${name}".`, didYouMean(name, Object.keys(READERS)));
    }
    if (options[name] === undefined) continue;
    given[name] = true;
    READERS[name as keyof FixtureOptions](draft, options[name], name);
  }
  draft.readKey = readKeyOf(draft);
  return draft;
}
