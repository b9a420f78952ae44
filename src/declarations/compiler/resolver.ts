// Resolves imports, and tells which files would change the result by coming, going or changing.
import { dirname, join, normalize, resolve } from 'node:path';
import { ancestorsOf, isFile, JAVASCRIPT, nearestWith, packageOf, pluggedHomeOf, textOf } from '../files';
import { candidatesFor, filesAt, filesOrIndexAt, isRelative, packageNameOf } from '../project/import-paths';
import type { CompilerOptions } from '../project/project';
import type { Resolutions, Toolkit } from './api';

/** In a package.json: its main entry, and any other path of a script or a pattern. */
const NAMED_PATH = /"(?:main|types|typings)"\s*:\s*"([^"]+)"|"([^"\s]+(?:\.[cm]?[jt]s|\/\*))"/g;

export class Resolver {
  private readonly targets = new Map<string, Map<string, string | undefined>>();
  private readonly watched = new Map<string, string[]>();

  constructor(
    private readonly toolkit: Toolkit,
    private readonly options: CompilerOptions,
  ) {}

  /** What has been resolved from the folders of these files. */
  resolutionsFor(files: readonly string[]): Resolutions {
    return new Map(files.map(dirname).map((folder) => [folder, new Map(this.targets.get(folder))]));
  }

  resolve(specifier: string, importer: string): string | undefined {
    const folder = dirname(importer);
    const known = this.targets.get(folder) ?? new Map<string, string | undefined>();
    this.targets.set(folder, known);
    if (!known.has(specifier)) {
      // Nearly all imports are of this kind, and the compiler takes ten times as long for one.
      const isPlain = isRelative(specifier) && !/(?:^|\/)\.*$/.test(specifier) && packageOf(importer);
      const beside = isPlain ? filesAt(resolve(folder, specifier)).find(isFile) : undefined;
      const target = beside ?? this.toolkit.resolveModule(specifier, importer);
      known.set(specifier, target && normalize(target));
    }
    return known.get(specifier);
  }

  resolveTypes(name: string, importer: string): string | undefined {
    const target = this.toolkit.resolveTypes(name, importer);
    return target && normalize(target);
  }

  /** The files that decide where an import leads, but for its target. Most of them are not there. */
  filesBehind(specifier: string, importer: string): readonly string[] {
    const key = `${dirname(importer)} ${specifier}`;
    if (!this.watched.has(key)) this.watched.set(key, this.findFilesBehind(specifier, importer));
    return this.watched.get(key) ?? [];
  }

  private findFilesBehind(specifier: string, importer: string): string[] {
    const target = this.resolve(specifier, importer);
    const hasTypes = target !== undefined && !JAVASCRIPT.test(target);
    // A file of an installed package is not hidden by a later one, but one that is missing may be generated.
    const candidates =
      hasTypes && packageOf(importer) ? [] : candidatesFor(specifier, importer, this.options);
    if (target && candidates.includes(target)) return candidates.slice(0, candidates.indexOf(target));
    if (isRelative(specifier))
      return specifier.endsWith('.json') && !target ? [resolve(dirname(importer), specifier)] : candidates;
    const isOwn = specifier.startsWith('#');
    const home = target && homeOf(isOwn ? importer : target);
    if (home && hasTypes) return [...candidates, join(home, 'package.json')];
    // A package of the workspace may be there, and not built yet.
    const name = isOwn ? '' : packageNameOf(specifier);
    const homes = home ? [home] : isOwn ? [homeOf(importer)] : homesOf(name, importer);
    return [...candidates, ...homes.flatMap((each) => entryFilesOf(each, specifier.slice(name.length)))];
  }
}

/** The folder of the package that a file is part of. */
function homeOf(file: string): string {
  return packageOf(file)?.folder ?? nearestWith('package.json', dirname(file)) ?? dirname(file);
}

/** The folders in which a package, or its `@types`, would be found. */
function homesOf(name: string, importer: string): string[] {
  const names = [name, `@types/${name.replace(/^@(.*)\//, '$1__')}`];
  if (process.versions.pnp) return names.flatMap((each) => pluggedHomeOf(each, importer) ?? []);
  return ancestorsOf(dirname(importer)).flatMap((folder) =>
    names.map((each) => join(folder, 'node_modules', each)),
  );
}

/** A package's manifest, and the TypeScript files that a subpath of it may come to stand for. */
function entryFilesOf(home: string, subpath: string): string[] {
  const manifest = join(home, 'package.json');
  const named = [...(textOf(manifest) ?? '').matchAll(NAMED_PATH)].map(([, entry, other]) => entry ?? other);
  // Whichever pattern fits, its star stands for an end of the subpath.
  const ends = subpath.split('/').map((_, index, steps) => steps.slice(index).join('/'));
  const paths = named.flatMap((path) =>
    path.includes('*') ? ends.map((end) => path.replaceAll('*', () => end)) : path,
  );
  return [
    manifest,
    ...[...paths, subpath].flatMap((path) => filesOrIndexAt(join(home, path.replace(/\.d(?=\.\w+$)/, '')))),
  ];
}
