// The files that an import may lead to by its path alone: a relative one, or one that the tsconfig's `paths` map.
import { dirname, isAbsolute, join, resolve } from 'node:path';
import type { CompilerOptions } from './project';

/** As for the compiler, an absolute path counts too. */
export function isRelative(specifier: string): boolean {
  return isAbsolute(specifier) || /^\.\.?(?:\/|$)/.test(specifier);
}

/** In the order in which the compiler tries them. */
export function candidatesFor(specifier: string, importer: string, { paths }: CompilerOptions): string[] {
  const bases = isRelative(specifier) ? [resolve(dirname(importer), specifier)] : mapped(specifier, paths);
  return bases.flatMap(filesOrIndexAt);
}

export function filesOrIndexAt(path: string): string[] {
  return [...filesAt(path), ...filesAt(join(path, 'index'))];
}

/** The files that a path stands for, which has a script's extension or none. */
export function filesAt(path: string): string[] {
  const [extension = '', flavour = ''] = /\.([cm]?)[jt]sx?$/.exec(path) ?? [];
  const stem = path.slice(0, path.length - extension.length);
  return (flavour ? [`${flavour}ts`, `d.${flavour}ts`] : ['ts', 'tsx', 'd.ts']).map(
    (end) => `${stem}.${end}`,
  );
}

function mapped(specifier: string, paths: CompilerOptions['paths']): readonly string[] {
  if (Object.hasOwn(paths, specifier)) return paths[specifier];
  const [best] = Object.keys(paths)
    .map((pattern) => pattern.split('*'))
    .filter(([start, end]) => end !== undefined && specifier.startsWith(start) && specifier.endsWith(end))
    .sort((a, b) => b[0].length - a[0].length);
  if (!best) return [];
  const rest = specifier.slice(best[0].length, specifier.length - best[1].length);
  return paths[best.join('*')].map((target) => resolve(target.replace('*', () => rest)));
}

/** The package that a specifier names, as `@nestjs/common` for `@nestjs/common/utils`. */
export function packageNameOf(specifier: string): string {
  return specifier.split('/', specifier.startsWith('@') ? 2 : 1).join('/');
}
