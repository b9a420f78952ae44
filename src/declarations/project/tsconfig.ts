// Reads a tsconfig and those that it extends. The compiler isn't asked, since each version refuses the options of others.
import { createRequire } from 'node:module';
import { dirname, join, resolve } from 'node:path';
import type { ParseError } from 'jsonc-parser';
import { FixtureError } from '../../errors';
import { type Bag, isPlainObject } from '../../support/values';
import { lazily } from '../../support/once';
import { existsSync, statSync } from '../builtins';
import { textOf } from '../files';

export interface Options extends Bag {
  baseUrl?: string;
  outDir?: string;
  rootDir?: string;
  declarationDir?: string;
  rootDirs?: string[];
  typeRoots?: string[];
  types?: string[];
  lib?: string[];
  paths?: Record<string, string[]>;
  /** The folder of the tsconfig that has the `paths`. */
  pathsFolder?: string;
}

export interface Tsconfig {
  readonly file: string;
  /** With absolute paths, but for those in `paths`. */
  readonly options: Options;
  /** The tsconfig files of its project references. */
  readonly references: readonly string[];
  /** The files and folders that `include` names, or begins its patterns with. */
  readonly included: readonly string[];
  /** The files that it lists by name. */
  readonly files: readonly string[];
}

// Only needed for comments and trailing commas.
const jsonc = lazily(() => require('jsonc-parser') as typeof import('jsonc-parser'));

const PATH_OPTIONS = ['baseUrl', 'outDir', 'rootDir', 'declarationDir'];
const PATH_LISTS = ['rootDirs', 'typeRoots'];

/** @param heirs The files that extend this one, the first of which is the project's own. */
export function readTsconfig(file: string, heirs: readonly string[] = []): Tsconfig {
  if (heirs.includes(file)) throw broken(file, 'it extends itself');
  const folder = dirname(file);
  const json = parse(file, dirname(heirs[0] ?? file));
  const bases = stringsIn(json.extends).map((name) => readTsconfig(baseOf(file, name), [...heirs, file]));
  const references: unknown[] = Array.isArray(json.references) ? json.references : [];
  return {
    file,
    options: Object.assign(
      {},
      ...bases.map(({ options }) => options),
      optionsOf(file, json.compilerOptions ?? {}),
    ) as Options,
    references: references
      .flatMap((reference) => stringsIn(isPlainObject(reference) && reference.path))
      .map((path) => resolve(folder, path, path.endsWith('.json') ? '' : 'tsconfig.json'))
      .filter((path) => existsSync(path)),
    included: json.include
      ? stringsIn(json.include).map((pattern) => resolve(folder, pattern.replace(/[^/]*[*?].*$/, '')))
      : (bases.at(-1)?.included ?? []),
    files: json.files
      ? stringsIn(json.files).map((path) => resolve(folder, path))
      : (bases.at(-1)?.files ?? []),
  };
}

function parse(file: string, project: string): Bag {
  const text = textOf(file);
  if (text === undefined) throw broken(file, 'it cannot be opened');
  const json = jsonOf(
    file,
    text.replaceAll('${configDir}', () => JSON.stringify(project).slice(1, -1)),
  );
  if (!isPlainObject(json)) throw broken(file, 'it holds no object');
  return json;
}

function jsonOf(file: string, text: string): unknown {
  try {
    return JSON.parse(text);
  } catch {
    const errors: ParseError[] = [];
    const json: unknown = jsonc().parse(text, errors, { allowTrailingComma: true, allowEmptyContent: true });
    if (errors.length === 0) return json ?? {};
    const line = text.slice(0, errors[0].offset).split('\n').length;
    throw broken(
      file,
      `its JSON has a fault in line ${line} (${jsonc().printParseErrorCode(errors[0].error)})`,
    );
  }
}

function optionsOf(file: string, given: unknown): Options {
  if (!isPlainObject(given)) throw broken(file, '"compilerOptions" is not an object');
  const absolute = (value: unknown): string[] => stringsIn(value).map((path) => resolve(dirname(file), path));
  const options: Options = {};
  for (const [name, value] of Object.entries(given)) {
    if (value === null) options[name] = undefined;
    else if (PATH_OPTIONS.includes(name)) options[name] = absolute(value)[0];
    else if (PATH_LISTS.includes(name)) options[name] = absolute(value);
    else options[name] = name === 'types' || name === 'lib' ? stringsIn(value) : value;
  }
  if (!options.paths) return options;
  const paths = Object.entries(options.paths).map(
    ([pattern, targets]) => [pattern, stringsIn(targets)] as const,
  );
  return { ...options, paths: Object.fromEntries(paths), pathsFolder: dirname(file) };
}

function baseOf(file: string, name: string): string {
  const { resolve: find } = createRequire(file);
  for (const request of [name, `${name}.json`, join(name, 'tsconfig.json')]) {
    try {
      const found = name.startsWith('.') ? resolve(dirname(file), request) : find(request);
      if (statSync(found).isFile() && !/\.[cm]?js$/.test(found)) return found;
    } catch {
      // It may be written in another way.
    }
  }
  throw broken(file, `it extends "${name}", which is not there`);
}

function stringsIn(value: unknown): string[] {
  return [value].flat().filter((each) => typeof each === 'string');
}

function broken(file: string, why: string): FixtureError {
  return new FixtureError('NO_METADATA', `class-fixture/types cannot read ${file}: ${why}.`, {
    fix: `Mend the file until this accepts it:\n  npx tsc --showConfig -p ${file}`,
  });
}
