import { parseArgs } from 'node:util';
import type { FixtureOptions } from '../index';
import { isPlainObject } from '../support/values';
import { didYouMean, show } from '../support/words';
import { parseClock } from './clock';
import { usageError } from './problems';

export type Format = 'json' | 'ndjson';

export interface Request {
  readonly task: 'payloads' | 'invalid' | 'explain';
  readonly module: string;
  /** Where it is missing, the error can list the module's exports. */
  readonly exportName: string | undefined;
  readonly count: number | undefined;
  readonly start: number;
  readonly seed: string | undefined;
  readonly clock: Date | undefined;
  readonly format: Format;
  readonly setup: string | undefined;
  /** Whether to import `class-fixture/types`. */
  readonly readsTypes: boolean;
  /** The fixture's options that have a flag and were given, but for the seed and the clock. */
  readonly options: FixtureOptions;
}

const OPTIONS = {
  count: { type: 'string' },
  start: { type: 'string' },
  seed: { type: 'string' },
  clock: { type: 'string' },
  format: { type: 'string' },
  setup: { type: 'string' },
  types: { type: 'boolean' },
  values: { type: 'string' },
  defaults: { type: 'string' },
  'max-depth': { type: 'string' },
  strict: { type: 'boolean' },
  database: { type: 'string' },
  validation: { type: 'string' },
  invalid: { type: 'boolean' },
  explain: { type: 'boolean' },
  help: { type: 'boolean', short: 'h' },
  version: { type: 'boolean', short: 'v' },
} as const;

type Name = keyof typeof OPTIONS;

const FLAGS = Object.keys(OPTIONS).map((name) => `--${name}`);

export function readArguments(args: readonly string[]): Request | 'help' | 'version' {
  const { values, positionals } = split(args);
  if (values.has('help') || positionals[0] === '/?') return 'help';
  if (values.has('version')) return 'version';

  const [module, exportName, extra] = positionals;
  if (!module) throw usageError('No module is given. Usage: class-fixture <module> <ExportName> [options]');
  if (extra !== undefined) throw unexpected(positionals);
  if (values.has('invalid') && values.has('explain'))
    throw usageError('--invalid and --explain do not go together.', 'Give one or the other.');

  const read = <T>(name: Name, parse: (text: string, flag: string) => T): T | undefined => {
    const text = values.get(name);
    return text === undefined ? undefined : parse(text, `--${name}`);
  };
  const count = read('count', parseCount);
  const start = read('start', parseCount) ?? 0;
  if (!Number.isSafeInteger(start + (count ?? 0)))
    throw usageError(`--start plus --count must be at most ${Number.MAX_SAFE_INTEGER}.`);
  const options: FixtureOptions = {
    values: read('values', oneOf('random', 'plausible')),
    defaults: read('defaults', oneOf('keep', 'replace')),
    maxDepth: read('max-depth', parseCount),
    strict: values.has('strict') || undefined,
    database: values.get('database'),
    validation: read('validation', parseObject),
  };
  return {
    task: values.has('explain') ? 'explain' : values.has('invalid') ? 'invalid' : 'payloads',
    module,
    exportName,
    count,
    start,
    seed: values.get('seed'),
    clock: read('clock', parseClock),
    format: read('format', oneOf('json', 'ndjson')) ?? 'json',
    setup: values.get('setup'),
    readsTypes: values.has('types'),
    options: Object.fromEntries(Object.entries(options).filter(([, value]) => value !== undefined)),
  };
}

/** Checks the tokens itself, since the strict mode refuses `--seed -1` and suggests no spelling. */
function split(args: readonly string[]): { values: Map<Name, string>; positionals: string[] } {
  const { tokens } = parseArgs({ args: args.map(tidy), options: OPTIONS, strict: false, tokens: true });
  const values = new Map<Name, string>();
  const positionals: string[] = [];
  for (const token of tokens) {
    if (token.kind === 'positional' && token.value !== '') positionals.push(token.value);
    if (token.kind !== 'option') continue;
    const { name, rawName, value } = token;
    if (!isName(name)) {
      const typed = args[token.index].split('=')[0];
      throw usageError(`There is no option ${typed}.`, didYouMean(typed, FLAGS));
    }
    const text = tidy(value ?? '');
    if (OPTIONS[name].type === 'boolean') {
      if (value !== undefined) throw usageError(`${rawName} takes no value.`);
    } else if (text === '' || (!token.inlineValue && text.startsWith('--'))) {
      throw usageError(`${rawName} needs a value.`);
    }
    values.set(name, text);
  }
  return { values, positionals };
}

function isName(name: string): name is Name {
  return Object.hasOwn(OPTIONS, name);
}

/** cmd.exe passes single quotes on, and a script saved on Windows ends its lines with a carriage return. */
function tidy(text: string): string {
  return text.trim().replace(/^'(.*)'$/, '$1');
}

function unexpected(positionals: readonly string[]): Error {
  const flag = positionals.slice(1).find((each) => /^[/–—]/.test(each));
  return usageError(
    `Unexpected argument ${show(flag ?? positionals[2])}.`,
    flag
      ? `Options start with two hyphens. ${didYouMean(`--${flag.slice(1).split(/[:=]/)[0]}`, FLAGS)}`
      : 'Give one module and one export, and put a path that has spaces in double quotes.',
  );
}

function parseCount(text: string, flag: string): number {
  const count = /^\d+(_\d+)*(e\d+)?$/i.test(text) ? Number(text.replaceAll('_', '')) : NaN;
  if (Number.isSafeInteger(count)) return count;
  throw usageError(
    `${flag} must be a whole number from 0 to ${Number.MAX_SAFE_INTEGER}, but is ${show(text)}.`,
    'Write it as 1000000, 1_000_000 or 1e6.',
  );
}

function oneOf<const T extends string>(...choices: T[]): (text: string, flag: string) => T {
  return (text, flag) => {
    const choice = choices.find((each) => each === text.toLowerCase());
    if (choice !== undefined) return choice;
    throw usageError(`${flag} must be ${choices.join(' or ')}, but is ${show(text)}.`);
  };
}

function parseObject(text: string, flag: string): object {
  try {
    const value: unknown = JSON.parse(text);
    if (isPlainObject(value)) return value;
  } catch {
    // It gets the same message as JSON that is no object.
  }
  throw usageError(
    `${flag} must be a JSON object, but is ${show(text)}.`,
    `Write it as '{"whitelist":true,"groups":["create"]}'.`,
  );
}
