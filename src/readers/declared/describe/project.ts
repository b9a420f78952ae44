// Works out which files a unit has, and the options to compile them with.
import { existsSync } from 'node:fs';
import { basename, dirname, join, resolve } from 'node:path';
import type { Layout, Unit } from '../digest';
import { ancestorsOf, asJavaScript, DECLARATION, entriesOf, isInside, TYPESCRIPT } from '../files';
import type { CompilerOptions } from './compiler';
import { type Options, readTsconfig, type Tsconfig } from './tsconfig';

export interface Project {
  /** Every TypeScript file in it: `include` and `exclude` don't count, since they often leave the tests out. */
  readonly files: readonly string[];
  /** The folders in which a new file would belong to it. */
  readonly folders: readonly string[];
  /** The tsconfig and lock files that bear on it. */
  readonly settings: readonly string[];
  readonly options: CompilerOptions;
  readonly layouts: readonly Layout[];
  readonly companions: readonly string[];
}

const LOCK_FILES = [
  'package-lock.json',
  'yarn.lock',
  'pnpm-lock.yaml',
  'bun.lock',
  'node_modules/.package-lock.json',
];
const KEPT_OPTIONS = [
  'module',
  'moduleResolution',
  'customConditions',
  'moduleSuffixes',
  'rootDirs',
  'allowJs',
  'jsx',
  'experimentalDecorators',
];

export function projectFor({ folder, isLibrary }: Unit): Project {
  const locks = ancestorsOf(folder).flatMap((each) => LOCK_FILES.map((name) => join(each, name)));
  const configs = isLibrary ? [] : configsIn(folder);
  const settings = [...locks.filter((file) => existsSync(file)), ...configs.flatMap(({ chain }) => chain)];
  const references = configs.flatMap((config) => config.references);
  // A tsconfig that only lists others beside it leaves the options to them.
  const leading = configs.filter(
    ({ chain }) => basename(chain[0]) === 'tsconfig.json' || references.includes(chain[0]),
  );
  const given = Object.assign({}, ...leading.map(({ options }) => options).reverse()) as Options;
  const layouts = configs.flatMap(({ options: { rootDir, outDir } }) =>
    outDir ? [{ rootDir, outDir }] : [],
  );

  const tree: Tree = { files: [], folders: [], projects: [] };
  const outputs = configs.flatMap(({ options }) => [options.outDir, options.declarationDir]);
  if (configs.length > 0 || (!isLibrary && existsSync(join(folder, 'package.json'))))
    walk(folder, outputs, tree);
  // Declarations that it takes in from elsewhere may be global ones, which no import leads to.
  const outside: Tree = { files: [], folders: [], projects: [] };
  for (const path of leading.flatMap(({ included, files }) => [...included, ...files])) {
    if (TYPESCRIPT.test(path)) outside.files.push(path);
    else if (path !== folder && !isInside(folder, path)) walk(path, outputs, outside);
  }
  const listed = outside.files.filter((file) => DECLARATION.test(file) && existsSync(file));
  const referenced = tree.files.length === 0 ? references.map((file) => dirname(file)) : [];
  return {
    files: [...new Set([...tree.files, ...listed])],
    folders: [...tree.folders, ...outside.folders],
    settings,
    options: compilerOptions(folder, isLibrary ? { types: [], lib: [] } : given),
    layouts,
    companions: [...new Set([...tree.projects, ...referenced])].filter((each) => each !== folder),
  };
}

/** tsconfig.json comes first. The others only tell where output goes, so a broken one is passed over. */
function configsIn(folder: string): Tsconfig[] {
  const main = join(folder, 'tsconfig.json');
  const others = entriesOf(folder).flatMap(({ name }) => {
    try {
      return /^tsconfig\..+\.json$/.test(name) ? [readTsconfig(join(folder, name))] : [];
    } catch {
      return [];
    }
  });
  return existsSync(main) ? [readTsconfig(main), ...others] : others;
}

interface Tree {
  readonly files: string[];
  readonly folders: string[];
  /** Folders of the same package that have a tsconfig of their own. */
  readonly projects: string[];
}

function walk(folder: string, outputs: readonly (string | undefined)[], tree: Tree): void {
  tree.folders.push(folder);
  for (const entry of entriesOf(folder)) {
    const path = join(folder, entry.name);
    if (!entry.isDirectory()) {
      const isOutput = DECLARATION.test(path) && existsSync(asJavaScript(path));
      if (TYPESCRIPT.test(path) && !isOutput) tree.files.push(path);
    } else if (!existsSync(join(path, 'tsconfig.json'))) {
      if (!outputs.includes(path)) walk(path, outputs, tree);
    } else if (!existsSync(join(path, 'package.json'))) tree.projects.push(path);
  }
}

/** What bears on types is the same for every project, so that the compiler's version and strictness don't matter. */
function compilerOptions(folder: string, given: Options): CompilerOptions {
  const typeRoots = given.typeRoots ?? ancestorsOf(folder).map((each) => join(each, 'node_modules/@types'));
  const installed = typeRoots.flatMap((root) =>
    entriesOf(root)
      .filter((entry) => !entry.isFile())
      .map(({ name }) => name),
  );
  const types = [...(given.types ?? ['*']), ...installed.filter((name) => name === 'node')];
  const hasDom = given.lib?.some((name) => /^dom/i.test(name)) ?? true;
  return {
    ...Object.fromEntries(KEPT_OPTIONS.filter((name) => given[name]).map((name) => [name, given[name]])),
    target: 'esnext',
    lib: hasDom ? ['esnext', 'dom'] : ['esnext'],
    types: [...new Set(types.flatMap((name) => (name === '*' ? installed : name)))],
    typeRoots,
    paths: pathsOf(folder, given),
    strict: true,
    esModuleInterop: true,
    resolveJsonModule: true,
    allowImportingTsExtensions: true,
    skipLibCheck: true,
    noEmit: true,
  };
}

/** TypeScript 7 has no `baseUrl`, so it becomes one more pattern. */
function pathsOf(folder: string, { paths = {}, baseUrl, pathsFolder }: Options): Record<string, string[]> {
  const all = baseUrl ? { ...paths, '*': [...(paths['*'] ?? []), '*'] } : paths;
  const base = baseUrl ?? pathsFolder ?? folder;
  return Object.fromEntries(
    Object.entries(all).map(([pattern, targets]) => [
      pattern,
      targets.map((target) => resolve(base, target)),
    ]),
  );
}
