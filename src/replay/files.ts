import { existsSync } from 'node:fs';
import { dirname, isAbsolute, join, relative, resolve, sep } from 'node:path';
import { fileURLToPath } from 'node:url';

const LOADER = /^node:internal\/modules\/|node_modules[\\/](vitest|vite|vite-node)[\\/]/;
/** It calls `describe` bodies once their file has loaded. */
const VITEST_COLLECTOR = /node_modules[\\/]@vitest[\\/]runner[\\/]/;

const ids = new Map<string, string>();

/** A file's path from its nearest package.json, which is the same in every checkout and on every system. */
export function fileIdOf(file: string | undefined): string {
  if (!file) return '';
  let id = ids.get(file);
  if (id === undefined) {
    const path = resolve(file);
    ids.set(file, (id = relative(projectOf(dirname(path)) ?? '.', path).replaceAll(sep, '/')));
  }
  return id;
}

function projectOf(folder: string): string | undefined {
  if (existsSync(join(folder, 'package.json'))) return folder;
  return dirname(folder) === folder ? undefined : projectOf(dirname(folder));
}

/** The module whose top-level code is running. Where none is, outside Vitest, the outermost caller's file. */
export function evaluatingFile(): string | undefined {
  let outermost: string | undefined;
  for (const site of callSites()) {
    const name = site.getFileName() ?? '';
    if (VITEST_COLLECTOR.test(name)) return undefined;
    if (LOADER.test(name)) break;
    if (name.startsWith('file:')) outermost = fileURLToPath(name);
    else if (isAbsolute(name)) outermost = name;
  }
  return outermost;
}

function callSites(): NodeJS.CallSite[] {
  const { stackTraceLimit } = Error;
  const prepare: unknown = Reflect.get(Error, 'prepareStackTrace');
  try {
    Error.stackTraceLimit = Infinity;
    Error.prepareStackTrace = (_, sites) => sites;
    const sites: unknown = new Error().stack;
    return Array.isArray(sites) ? (sites as NodeJS.CallSite[]) : [];
  } finally {
    Error.stackTraceLimit = stackTraceLimit;
    Reflect.set(Error, 'prepareStackTrace', prepare);
  }
}
