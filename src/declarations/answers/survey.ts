// What every file of a project says to the files that don't import it, found without the compiler. An answer is made
// from a few files, and this is how it knows that none of the others bears on it.
import { dirname, join, resolve } from 'node:path';
import { nearestWith, textOf } from '../files';
import { hashOf } from '../hash';
import { candidatesFor, isRelative } from '../project/import-paths';
import type { Project } from '../project/project';
import { ambientNamesIn, classesIn, dependenciesIn, type ScannedClass } from '../project/scan';
import type { Cache } from './cache';
import { isUntouched, statOf } from './inputs';

/** A dependency of the project on something that is not one of its files, as `dependenciesIn` spells it. */
export type Dependency = readonly [specifier: string, importer: string];

/** Short, since each test file reads one for every source file. */
type Row = readonly [
  stat: number,
  ambientNames: readonly string[],
  dependencies: readonly string[],
  classes: readonly (readonly [name: string, isExported: 0 | 1, ...bases: string[]])[],
];

interface Kept {
  readonly settings: string;
  readonly rows: Record<string, Row>;
}

const KEY = 'survey';

export class Survey {
  /** A hash of the compiler's options. */
  readonly settings: string;
  private readonly rows: Record<string, Row> = {};

  /** Reads the files that have changed since the last survey. */
  constructor(
    readonly project: Project,
    cache: Cache,
  ) {
    this.settings = hashOf(JSON.stringify(project.options));
    const kept = cache.read<Kept>(KEY);
    // An import of a file that is no longer the project's now leads outside, and no row lists it.
    const holds =
      kept?.settings === this.settings && Object.keys(kept.rows).every((file) => project.files.has(file));
    const old = holds ? kept.rows : {};
    let isChanged = false;
    for (const file of project.files) {
      const stat = statOf(file);
      this.rows[file] = file in old && isUntouched(old[file][0], stat) ? old[file] : this.scan(file, stat);
      isChanged ||= old[file]?.[0] !== stat;
    }
    if (isChanged) cache.write(KEY, { settings: this.settings, rows: this.rows });
  }

  /** By file, for those that have any. */
  ambientNames(): [file: string, names: readonly string[]][] {
    return Object.entries(this.rows).flatMap(([file, [, names]]) =>
      names.length > 0 ? [[file, names]] : [],
    );
  }

  /** Sorted. Each is as if a file in the folder of the nearest package.json had it, so that most are the same. */
  dependencies(): Dependency[] {
    const all = new Set(Object.values(this.rows).flatMap(([, , dependencies]) => dependencies));
    return [...all].sort().map((each) => {
      const [specifier, folder = ''] = each.split('\n');
      return [specifier, join(this.project.folder, folder, 'index.ts')];
    });
  }

  classes(): (ScannedClass & { readonly file: string })[] {
    return Object.entries(this.rows).flatMap(([file, [, , , classes]]) =>
      classes.map(([name, isExported, ...bases]) => ({ file, name, isExported: isExported === 1, bases })),
    );
  }

  private scan(file: string, stat: number): Row {
    const text = textOf(file) ?? '';
    return [
      stat,
      ambientNamesIn(text),
      dependenciesIn(text).flatMap((specifier) => this.outside(specifier, file) ?? []),
      classesIn(text).map(({ name, isExported, bases }) => [name, isExported ? 1 : 0, ...bases]),
    ];
  }

  /** The specifier, and on a second line the folder of a package inside the project. Undefined for an own file. */
  private outside(specifier: string, file: string): string | undefined {
    const { files, options, folder } = this.project;
    if (specifier.startsWith('path:'))
      return `path:${resolve(dirname(file), specifier.slice('path:'.length))}`;
    if (candidatesFor(specifier, file, options).some((each) => files.has(each))) return undefined;
    if (isRelative(specifier)) return resolve(dirname(file), specifier);
    const home = this.packageOf(dirname(file));
    return home?.startsWith(folder) && home !== folder
      ? `${specifier}\n${home.slice(folder.length)}`
      : specifier;
  }

  private readonly packages = new Map<string, string | undefined>();

  private packageOf(folder: string): string | undefined {
    if (!this.packages.has(folder)) this.packages.set(folder, nearestWith('package.json', folder));
    return this.packages.get(folder);
  }
}
