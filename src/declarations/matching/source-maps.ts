// Follows a script's source map, where it has one.
import { SourceMap, type SourceMapPayload } from 'node:module';
import { dirname, resolve } from 'node:path';
import { existsSync } from '../builtins';
import type { Position } from '../places';
import { ancestorsOf, textOf, TYPESCRIPT } from '../files';
import { pathOf } from './modules';

export interface Mapping {
  /** The TypeScript files that went into the script, and are there. */
  readonly sources: readonly string[];
  originOf(position: Position): { source: string; position: Position } | undefined;
}

const MARK = '//# sourceMappingURL=';

export function mappingOf(script: string, code: string | undefined): Mapping | undefined {
  const at = code?.lastIndexOf(MARK) ?? -1;
  if (code === undefined || at < 0) return undefined;
  const [url] = code.slice(at + MARK.length).split(/\s/, 1);
  try {
    const inline = /^data:[^,]*base64,/.exec(url);
    const file = inline ? script : resolve(dirname(script), decodeURI(url));
    const json = inline ? Buffer.from(url.slice(inline[0].length), 'base64').toString() : textOf(file);
    return json === undefined ? undefined : read(JSON.parse(json) as SourceMapPayload, file);
  } catch {
    // A damaged map is as good as none.
    return undefined;
  }
}

function read(payload: SourceMapPayload, file: string): Mapping {
  const sourceOf = (name: string): string | undefined => {
    // A runner compiles a file in memory, under that file's own name.
    if (TYPESCRIPT.test(file)) return file;
    // A bundler names its sources from the root of the project.
    const bundled = /^webpack:\/\/[^/]*\/(.*)/.exec(name)?.[1];
    const paths = bundled
      ? ancestorsOf(dirname(file)).map((folder) => resolve(folder, bundled))
      : [pathOf(name) ?? resolve(dirname(file), payload.sourceRoot ?? '', name)];
    return paths.find((path) => TYPESCRIPT.test(path) && existsSync(path));
  };
  let map: SourceMap | undefined;
  return {
    sources: payload.sources.flatMap((name) => sourceOf(name) ?? []),
    originOf([line, column]) {
      const entry = (map ??= new SourceMap(payload)).findEntry(line, column);
      const source =
        'originalSource' in entry && entry.originalSource ? sourceOf(entry.originalSource) : undefined;
      return source && 'originalLine' in entry
        ? { source, position: [entry.originalLine, entry.originalColumn] }
        : undefined;
    },
  };
}

export function offsetIn(code: string, [line, column]: Position): number {
  return code.split('\n', line).reduce((sum, text) => sum + text.length + 1, column);
}

export function positionIn(code: string, offset: number): Position {
  const lines = code.slice(0, offset).split('\n');
  return [lines.length - 1, lines[lines.length - 1].length];
}
