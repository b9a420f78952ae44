// Pairs the user's TypeScript files with the scripts that run for them: the same file under a runner or a loader,
// and another in compiled output.
import { basename, dirname, join, relative, sep } from 'node:path';
import { existsSync } from '../builtins';
import type { Answers } from '../answers/answers';
import {
  asJavaScript,
  DECLARATION,
  declarationBeside,
  isInside,
  nearestWith,
  packageOf,
  projectOf,
  textOf,
  TYPESCRIPT,
  withoutExtension,
} from '../files';
import { evaluationOf, hasOnlyCommonJs, isCommonJs, loadedModules } from './modules';
import { mappingOf } from './source-maps';

const EXTENSIONS = ['.ts', '.tsx', '.mts', '.cts'];

interface Pair {
  readonly source: string;
  readonly script: string;
  readonly evaluation: unknown;
}

export class Scripts {
  private readonly sources = new Map<string, string | undefined>();
  /** The scripts that classes and calls have come from. Others are expected to run as their nearest does. */
  private readonly seen = new Map<string, Pair>();

  /** @param onRerun Called when a script turns out to have run again, as after a reset of the modules. */
  constructor(
    private readonly answers: Answers,
    private readonly onRerun: () => void,
  ) {}

  /** Undefined for a bundle, and for a script whose source isn't found. */
  sourceOf(script: string): string | undefined {
    if (TYPESCRIPT.test(script)) return script;
    if (!this.sources.has(script)) {
      const mapped = mappingOf(script, textOf(script))?.sources ?? [];
      this.sources.set(
        script,
        mapped.length > 1 ? undefined : (mapped.at(0) ?? this.unmappedSourceOf(script)),
      );
    }
    return this.sources.get(script);
  }

  note(source: string, script: string): void {
    const evaluation = evaluationOf(script);
    // A reset affects all modules, so the oldest is witness enough.
    const [oldest] = this.seen.values();
    const hasRunAgain =
      evaluation !== undefined &&
      [this.seen.get(script), oldest].some((pair) => pair && pair.evaluation !== evaluationOf(pair.script));
    if (hasRunAgain) this.seen.clear();
    this.seen.set(script, { source, script, evaluation });
    if (hasRunAgain) this.onRerun();
  }

  /** Whether the code that is nearest to a file runs as ES modules. The user's own code counts first. */
  isModular(file: string): boolean {
    const pair = this.nearest(file);
    return pair !== undefined && !isCommonJs(pair.script) && !hasOnlyCommonJs() && !isOfRequiredBuild(file);
  }

  /** Whether that code ran before the modules were reset, so that `require` no longer gives what it imported. */
  isFromBeforeReset(file: string): boolean {
    const pair = this.nearest(file);
    return pair !== undefined && hasOnlyCommonJs() && !isCommonJs(pair.script);
  }

  /** The script that runs, or would run, for a source. */
  scriptOf(source: string): string | undefined {
    const stem = basename(withoutExtension(source));
    const loaded = loadedModules()
      .map(({ script }) => script)
      .filter(
        (script) =>
          script.includes(stem) && !packageOf(script) && basename(withoutExtension(script)) === stem,
      );
    const near = this.nearest(source);
    if (near && near.script === near.source)
      return loaded.find((script) => this.sourceOf(script) === source) ?? source;
    const beside = near ? [join(dirname(near.script), relative(dirname(near.source), source))] : [];
    const layouts = this.answers.storesAround().flatMap(({ project }) => project.layouts);
    const laidOut = [
      ...this.answers.storeOf(this.answers.projectOf(source)).project.layouts,
      ...layouts,
    ].flatMap(({ rootDir, outDir }) => {
      const steps = source.split(sep);
      return rootDir
        ? join(outDir, relative(rootDir, source))
        : steps.map((_, index) => join(outDir, ...steps.slice(index)));
    });
    const candidates = [...loaded, ...[...beside, ...laidOut].map(asJavaScript)];
    return candidates.find((script) => existsSync(script) && this.sourceOf(script) === source);
  }

  private nearest(file: string): Pair | undefined {
    const distance = ({ source }: Pair): number =>
      packageOf(source)
        ? Infinity
        : relative(dirname(source), file)
            .split(sep)
            .filter((step) => step === '..').length;
    return [...this.seen.values()].reduce<Pair | undefined>(
      (best, pair) => (best && distance(best) <= distance(pair) ? best : pair),
      undefined,
    );
  }

  private unmappedSourceOf(script: string): string | undefined {
    const project = projectOf(dirname(script));
    // Where the project can't be read, that is why no source is found.
    const projects = this.answers.storesAround(...(project ? [project] : [])).map((store) => store.project);
    const stem = withoutExtension(script);
    const layouts = projects.flatMap((each) => each.layouts).filter(({ outDir }) => isInside(outDir, script));
    const stems = [
      stem,
      ...layouts.flatMap(({ rootDir, outDir }) => (rootDir ? join(rootDir, relative(outDir, stem)) : [])),
    ];
    const exact = stems
      .flatMap((each) => EXTENSIONS.map((extension) => each + extension))
      .find((file) => existsSync(file));
    if (exact) return exact;

    // The root of the sources isn't told, and perhaps not the output's either: the end of the path has to do.
    const home = nearestWith('package.json', dirname(script)) ?? project;
    const steps = relative(home ?? '', stem).split(sep);
    const ends = [
      ...layouts.map(({ outDir }) => relative(outDir, stem)),
      ...steps.slice(1).map((_, index) => join(...steps.slice(index + 1))),
    ];
    const sources = projects
      .flatMap(({ files }) => [...files])
      .filter((file) => !DECLARATION.test(file) && (layouts.length > 0 || (home && isInside(home, file))));
    for (const end of ends) {
      const found = [...new Set(sources.filter((file) => withoutExtension(file).endsWith(sep + end)))];
      const depths = found.map((file) => file.split(sep).length);
      const shallowest = found.filter((_, index) => depths[index] === Math.min(...depths));
      if (found.length > 0) return shallowest.length === 1 ? shallowest[0] : undefined;
    }
    return undefined;
  }
}

/** Whether a file declares a part of a workspace's built package, and that has been loaded as CommonJS. */
function isOfRequiredBuild(file: string): boolean {
  const home = DECLARATION.test(file) && !packageOf(file) && nearestWith('package.json', dirname(file));
  if (!home) return false;
  return loadedModules().some(
    ({ script }) =>
      isInside(home, script) && !packageOf(script) && isCommonJs(script) && declarationBeside(script),
  );
}
