// The modules that are loaded, whether by Node, by Jest or by Vitest, and how to load one more as a test would.
import { createRequire } from 'node:module';
import { isAbsolute, normalize } from 'node:path';
import { fileURLToPath, pathToFileURL } from 'node:url';
import { types } from 'node:util';
import * as vm from 'node:vm';
import { type Bag, type Class, isClass, isObject } from '../../support/values';
import { isInside, JAVASCRIPT } from '../files';

export interface LoadedModule {
  readonly script: string;
  readonly exports: unknown;
}

type Registry = ReadonlyMap<string, { readonly exports?: unknown }>;

/** What Vitest leaves in the global scope: first as version 4 has it, then as 3 has. */
interface VitestGlobals {
  readonly __vitest_worker__?: {
    readonly filepath?: string;
    readonly evaluatedModules?: { readonly idToModuleMap: Registry };
    readonly moduleCache?: Registry;
  };
  readonly __vitest_mocker__?: {
    readonly moduleRunner?: { import(id: string): Promise<unknown> };
    readonly executor?: { dependencyRequest(id: string, path: string, callers: string[]): Promise<unknown> };
  };
  readonly __vitest_index__?: { beforeAll(hook: () => unknown, timeout: number): void };
}

export const vitest = globalThis as VitestGlobals;

/** The file behind the name that a script runs under; undefined for one of Node's own, or one that has no file. */
export function pathOf(name: string | null | undefined): string | undefined {
  if (name?.startsWith('file:')) return fileURLToPath(name);
  return name && isAbsolute(name) ? normalize(name.replace(/\?.*$/, '')) : undefined;
}

function vitestRegistry(): Registry | undefined {
  const worker = vitest.__vitest_worker__;
  return worker?.evaluatedModules?.idToModuleMap ?? worker?.moduleCache;
}

/** A mock comes after the module that it replaces. */
function vitestModules(): LoadedModule[] {
  const all = [...(vitestRegistry() ?? [])];
  const isMock = (id: string): boolean => id.startsWith('mock:');
  return [...all.filter(([id]) => !isMock(id)), ...all.filter(([id]) => isMock(id))].flatMap(
    ([id, { exports }]) => {
      const script = pathOf(id.replace(/^mock:/, ''));
      return script && exports ? [{ script, exports }] : [];
    },
  );
}

/** Node doesn't list the ES modules that `import` has loaded. */
export function loadedModules(): LoadedModule[] {
  const { cache } = require;
  const required = Object.keys(cache).map((script) => ({
    script,
    exports: cache[script]?.exports as unknown,
  }));
  return [...required, ...vitestModules()];
}

export function countModules(): number {
  return Object.keys(require.cache).length + (vitestRegistry()?.size ?? 0);
}

/** Something that is new each time that a script runs anew, where that can be seen. */
export function evaluationOf(script: string): unknown {
  return require.cache[script] ?? vitestModules().find((module) => module.script === script)?.exports;
}

export function isCommonJs(script: string): boolean {
  const module = require.cache[script];
  return module !== undefined && !types.isModuleNamespaceObject(module.exports);
}

/** Jest runs ES modules only where Node is given a flag. */
export function hasOnlyCommonJs(): boolean {
  return isUnderJest() && vm.SourceTextModule === undefined;
}

/** A process that a test starts inherits the variable, but not Jest's stand-in for the cache. */
export function isUnderJest(): boolean {
  return process.env.JEST_WORKER_ID !== undefined && types.isProxy(require.cache);
}

/** A getter may throw, as that of a module in an import cycle does. */
export function exportAt(exports: unknown, path: readonly string[]): unknown {
  try {
    return path.reduce((at, key) => (key in Object(at) ? (at as Bag)[key] : undefined), exports);
  } catch {
    return undefined;
  }
}

export interface Exporter {
  readonly script: string;
  /** Empty where the class is all that the module exports. */
  readonly key: string;
  readonly type: Class;
}

/**
 * What the user's own modules export. The getters of libraries are left alone, since they may load or warn.
 * @param library The folder of a package whose plain exports are wanted instead.
 */
export function exportedClasses(library?: string): Exporter[] {
  return loadedModules().flatMap(({ script, exports }) => {
    if (library ? !isInside(library, script) : script.includes('node_modules')) return [];
    if (isClass(exports)) return [{ script, key: '', type: exports }];
    return Object.keys(Object(exports) as object).flatMap((key) => {
      const type: unknown = library
        ? Object.getOwnPropertyDescriptor(exports, key)?.value
        : exportAt(exports, [key]);
      return isClass(type) ? [{ script, key, type }] : [];
    });
  });
}

export function requireFrom(file: string, request: string): unknown {
  return createRequire(file)(request);
}

/**
 * An ES module's exports without waiting, or undefined. Under a runner or a loader, `require` would give a second
 * copy of it, so there it is not tried.
 */
export function importNow(script: string): unknown {
  if (vitest.__vitest_worker__)
    return vitestModules().findLast((module) => module.script === script)?.exports;
  const listed: unknown = require.cache[script]?.exports;
  if (types.isModuleNamespaceObject(listed)) return listed;
  if (isUnderJest() || !process.features.require_module || !JAVASCRIPT.test(script)) return undefined;
  try {
    return requireFrom(script, script);
  } catch (error) {
    if (isObject(error) && /^ERR_REQUIRE_(ASYNC|CYCLE)_MODULE$/.test(String(error.code))) return undefined;
    throw error;
  }
}

export function importLater(script: string): Promise<unknown> {
  const { moduleRunner, executor } = vitest.__vitest_mocker__ ?? {};
  return (
    moduleRunner?.import(script) ??
    executor?.dependencyRequest(script, script, []) ??
    import(pathToFileURL(script).href)
  );
}

/** The test file that Jest or Vitest is running, or else the program's first script. */
export function testFile(): string | undefined {
  const ofJest = exportAt(Reflect.get(globalThis, Symbol.for('$$jest-matchers-object')), [
    'state',
    'testPath',
  ]) as string | undefined;
  return pathOf(vitest.__vitest_worker__?.filepath ?? ofJest ?? require.main?.filename ?? process.argv[1]);
}
