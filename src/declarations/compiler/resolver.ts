// Resolves imports, and tells which files would change the result by coming, going or changing.
import { dirname, join, normalize, resolve } from 'node:path';
import { ancestorsOf, isFile, nearestWith, packageOf, textOf } from '../files';
import { candidatesFor, filesAt, isRelative, packageNameOf } from '../project/import-paths';
import type { CompilerOptions } from '../project/project';
import type { Resolutions, Toolkit } from './api';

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
    const candidates = packageOf(importer) ? [] : candidatesFor(specifier, importer, this.options);
    if (target && candidates.includes(target)) return candidates.slice(0, candidates.indexOf(target));
    const json = specifier.endsWith('.json') && isRelative(specifier) && !target;
    if (isRelative(specifier)) return json ? [resolve(dirname(importer), specifier)] : candidates;
    const manifestOf = (file: string): string =>
      join(packageOf(file)?.folder ?? nearestWith('package.json', dirname(file)) ?? '', 'package.json');
    if (target) return [...candidates, manifestOf(specifier.startsWith('#') ? importer : target)];
    const name = packageNameOf(specifier);
    const homes = ancestorsOf(dirname(importer)).flatMap((folder) =>
      [name, `@types/${name.replace(/^@(.*)\//, '$1__')}`].map((each) => join(folder, 'node_modules', each)),
    );
    // A package of the workspace may be there, and not built yet.
    const entries = homes.flatMap((home) => entryFilesOf(home, specifier.slice(name.length)));
    return [...candidates, ...entries, ...(specifier.startsWith('#') ? [manifestOf(importer)] : [])];
  }
}

/** A package's manifest, the files that it names, and those that a subpath would be. */
function entryFilesOf(home: string, subpath: string): string[] {
  const manifest = join(home, 'package.json');
  const text = textOf(manifest);
  if (text === undefined) return [manifest];
  const named = [...text.matchAll(/"([^"\s*]+\.[cm]?[jt]s)"/g)].map(([, path]) => path);
  return [
    manifest,
    ...[...named, subpath, `${subpath}/index`].flatMap((path) =>
      filesAt(join(home, path.replace(/\.d(?=\.\w+$)/, ''))),
    ),
  ];
}
