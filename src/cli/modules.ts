import { existsSync } from 'node:fs';
import { createRequire } from 'node:module';
import { extname, resolve } from 'node:path';
import { fileURLToPath, pathToFileURL } from 'node:url';
import { types } from 'node:util';
import { invalidOption } from '../errors';
import { type Bag, isObject } from '../support/values';
import { codeOf, failedTo } from './problems';

/** A module as the user named it, and where it is. */
export interface Located {
  readonly name: string;
  readonly file: string;
}

const TYPESCRIPT = /\.[cm]?tsx?$/;
const COMPILE =
  'Compile it with tsc, with experimentalDecorators and emitDecoratorMetadata, and name the .js file.';

/** Takes a path, with either kind of slash and with or without its extension, a file URL or a package. */
export function locate(name: string): Located {
  const path = name.startsWith('file:') ? fileURLToPath(name) : name;
  const here = createRequire(resolve('index.js'));
  for (const candidate of [resolve(path), resolve(path.replaceAll('\\', '/')), path]) {
    const file = resolveWith(here, candidate);
    if (file !== undefined && existsSync(file)) return { name, file };
  }
  throw invalidOption(
    existsSync(path) ? `${name} is a folder with no index.js.` : `Cannot find ${name} from ${process.cwd()}.`,
    'Give the path of a compiled .js, .cjs or .mjs file. Has the project been built?',
  );
}

export function resolveWith(from: NodeJS.Require, request: string): string | undefined {
  try {
    return from.resolve(request);
  } catch {
    return undefined;
  }
}

/** A module's exports by name. They are read on demand, since a getter may load or throw. */
export async function exportsOf({ name, file }: Located): Promise<Map<string, () => unknown>> {
  let exported: unknown;
  try {
    exported = await load(file);
  } catch (error) {
    const isUnreadable = error instanceof SyntaxError || /^ERR_UN(KNOWN_FILE|SUPPORTED)/.test(codeOf(error));
    if (TYPESCRIPT.test(file) && isUnreadable)
      throw invalidOption(`Node cannot load ${name}, which is TypeScript.`, COMPILE);
    throw failedTo(`Cannot load ${name}`, error);
  }
  const bag = Object(exported) as Bag;
  const names = Object.getOwnPropertyNames(bag).filter((key) =>
    typeof exported === 'function' ? Object.hasOwn({ ...bag }, key) : key !== '__esModule',
  );
  const all = new Map(names.map((key) => [key, (): unknown => bag[key]]));
  const isWhole = typeof exported === 'function' || isInstance(exported);
  if (!isWhole) return all;
  // `module.exports = Order` answers to "default" and to "Order".
  const whole = typeof exported === 'function' && exported.name ? ['default', exported.name] : ['default'];
  return new Map([...whole.map((key) => [key, (): unknown => exported] as const), ...all]);
}

function isInstance(value: unknown): boolean {
  if (!isObject(value) || types.isModuleNamespaceObject(value)) return false;
  return ![null, Object.prototype].includes(Object.getPrototypeOf(value) as object | null);
}

async function load(file: string): Promise<unknown> {
  try {
    const namespace: unknown = await import(pathToFileURL(file).href);
    // Of a CommonJS module, `import` shows only the names that it can see without running the code.
    const commonJs = require.cache[file];
    return commonJs?.loaded ? commonJs.exports : namespace;
  } catch (error) {
    // A hook such as ts-node/register teaches `require` alone.
    const isHooked = codeOf(error) === 'ERR_UNKNOWN_FILE_EXTENSION' && extname(file) in require.extensions;
    if (isHooked) return require(file);
    throw error;
  }
}
