// Works out which files a project has, and the options to compile them with.
import { basename, dirname, join, resolve, sep } from 'node:path';
import { existsSync } from '../builtins';
import { ancestorsOf, asJavaScript, DECLARATION, entriesOf, isInside, TYPESCRIPT } from '../files';
import { type Options, readTsconfig, type Tsconfig } from './tsconfig';

/** As they are written in a tsconfig. */
export interface CompilerOptions extends Record<string, unknown> {
  readonly lib: readonly string[];
  readonly types: readonly string[];
  /** With absolute targets. */
  readonly paths: Readonly<Record<string, readonly string[]>>;
}

export interface Layout {
  readonly rootDir: string | undefined;
  readonly outDir: string;
}

/** A folder with a tsconfig, or else a package. */
export interface Project {
  readonly folder: string;
  /** Every TypeScript file in it: `include` and `exclude` don't count, since they often leave the tests out. */
  readonly files: ReadonlySet<string>;
  readonly options: CompilerOptions;
  /** Where its tsconfig files put their output. */
  readonly layouts: readonly Layout[];
  /** The folders of the projects that belong with this one, such as a `test` folder with its own tsconfig. */
  readonly companions: readonly string[];
}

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

export function readProject(folder: string): Project {
  const configs = configsIn(folder);
  const references = configs.flatMap((config) => config.references);
  // A tsconfig that only lists others beside it leaves the options to them.
  const leading = configs.filter(
    ({ file }) => basename(file) === 'tsconfig.json' || references.includes(file),
  );
  const given = Object.assign({}, ...leading.map(({ options }) => options).reverse()) as Options;
  const layouts = configs.flatMap(({ options: { rootDir, outDir } }) =>
    outDir ? [{ rootDir, outDir }] : [],
  );

  const tree: Tree = { files: [], projects: [] };
  const outputs = configs.flatMap(({ options }) => [options.outDir, options.declarationDir]);
  if (configs.length > 0 || existsSync(join(folder, 'package.json'))) walk(folder, outputs, tree);
  // What it takes in from elsewhere may have global declarations, which no import leads to.
  const outside: Tree = { files: [], projects: [] };
  for (const path of leading.flatMap(({ included, files }) => [...included, ...files])) {
    if (TYPESCRIPT.test(path)) outside.files.push(path);
    else if (path !== folder && !isInside(folder, path)) walk(path, outputs, outside);
  }
  const listed = outside.files.filter((file) => existsSync(file));
  const referenced = tree.files.length === 0 ? references.map((file) => dirname(file)) : [];
  return {
    folder,
    files: new Set([...tree.files, ...listed]),
    options: compilerOptions(folder, given),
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
  /** Folders of the same package that have a tsconfig of their own. */
  readonly projects: string[];
}

function walk(
  folder: string,
  outputs: readonly (string | undefined)[],
  tree: Tree,
  entries = entriesOf(folder),
): void {
  for (const entry of entries) {
    // `join` would take a good part of the time.
    const path = folder + sep + entry.name;
    if (entry.isDirectory()) {
      const inside = entriesOf(path);
      const holds = (name: string): boolean => inside.some((each) => each.name === name);
      if (!holds('tsconfig.json')) {
        if (!outputs.includes(path)) walk(path, outputs, tree, inside);
      } else if (!holds('package.json')) tree.projects.push(path);
    } else if (TYPESCRIPT.test(path) && !(DECLARATION.test(path) && existsSync(asJavaScript(path))))
      tree.files.push(path);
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
    moduleDetection: 'legacy',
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
