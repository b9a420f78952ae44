// TypeScript 5 and 6 as a `Compiler`.
import { dirname, normalize } from 'node:path';
import { isInside } from '../files';
import {
  AS_BUNDLER,
  type Checker,
  COMMON_JS,
  type Compiler,
  type Enums,
  enumsOf,
  type OpenProgram,
  programOf,
  type SourceFile,
} from './api';

interface Resolved {
  readonly resolvedFileName?: string;
}

type Resolve<Key extends string> = (
  name: string,
  importer: string,
  ...rest: unknown[]
) => { [K in Key]?: Resolved };

export interface Classic extends Enums {
  readonly sys: object;
  readonly ScriptTarget: { readonly ESNext: number };
  /** From version 5.3 on. */
  readonly JSDocParsingMode?: { readonly ParseNone: number };
  readonly resolveModuleName: Resolve<'resolvedModule'>;
  readonly resolveTypeReferenceDirective: Resolve<'resolvedTypeReferenceDirective'>;
  convertCompilerOptionsFromJson(options: object, folder: string): { options: object };
  createCompilerHost(options: object): object;
  createModuleResolutionCache(folder: string, canonical: (name: string) => string, options: object): unknown;
  createProgram(
    roots: readonly string[],
    options: object,
    host: object,
  ): OpenProgram & { getTypeChecker(): Checker };
  createSourceFile(name: string, text: string, options: object, setParents: boolean): SourceFile;
  getDefaultLibFilePath(options: object): string;
}

const AS_NODE_10 = { module: 'commonjs', moduleResolution: 'node10' };

export function classic(api: Classic, textOf: (file: string) => string | undefined): Compiler {
  const libFolder = normalize(dirname(api.getDefaultLibFilePath({})));
  // Programs share their files, each of which is then bound only once.
  const sources = new Map<string, SourceFile>();

  function parse(name: string): SourceFile {
    const file = normalize(name);
    const isLib = isInside(libFolder, file);
    const options = {
      languageVersion: api.ScriptTarget.ESNext,
      jsDocParsingMode: isLib ? api.JSDocParsingMode?.ParseNone : undefined,
    };
    if (!sources.has(file))
      sources.set(file, api.createSourceFile(file, textOf(file) ?? '', options, !isLib));
    return sources.get(file) as SourceFile;
  }

  return {
    ...enumsOf(api),
    libFolder,
    parse,
    toolkitFor(given, folder) {
      // Under the old resolution, a type may be imported from a file that its package doesn't export.
      const isOld = /^(node|node10|commonjs)$/i.test(String(given.moduleResolution ?? given.module));
      const convert = (own: object): object => ({
        ...api.convertCompilerOptionsFromJson(
          { ...given, ...(isOld ? AS_NODE_10 : AS_BUNDLER), ...own },
          folder,
        ).options,
        pathsBasePath: folder,
      });
      const options = convert({});
      const cache = api.createModuleResolutionCache(folder, (name) => name, options);
      const resolve = (specifier: string, importer: string, mode?: number): string | undefined =>
        api.resolveModuleName(specifier, importer, options, api.sys, cache, undefined, mode).resolvedModule
          ?.resolvedFileName;
      return {
        resolveModule: (specifier, importer) =>
          resolve(specifier, importer) ?? resolve(specifier, importer, COMMON_JS),
        resolveTypes: (name, importer) =>
          api.resolveTypeReferenceDirective(name, importer, options, api.sys).resolvedTypeReferenceDirective
            ?.resolvedFileName,
        createProgram(files, resolutions, lib) {
          const own = convert({ lib, types: [], noResolve: true });
          const host = {
            ...api.createCompilerHost(own),
            getSourceFile: parse,
            resolveModuleNameLiterals: (literals: readonly { text: string }[], importer: string) =>
              literals.map(({ text }) =>
                resolutionOf(resolutions.get(normalize(dirname(importer)))?.get(text)),
              ),
          };
          const program = api.createProgram(files, own, host);
          return programOf(enumsOf(api), program, program.getTypeChecker());
        },
      };
    },
    close() {},
  };
}

function resolutionOf(resolvedFileName: string | undefined): object {
  const extension = resolvedFileName && /(?:\.d(?=\.[cm]?ts$))?\.\w+$/.exec(resolvedFileName)?.[0];
  return { resolvedModule: extension ? { resolvedFileName, extension } : undefined };
}
