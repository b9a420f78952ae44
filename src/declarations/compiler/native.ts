// TypeScript 7 as a `Compiler`. It runs in a process of its own.
import { dirname } from 'node:path';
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
  readonly resolvedFileName: string;
}

interface Resolver {
  resolveModuleName(specifier: string, folder: string, mode?: number): { resolvedModule?: Resolved };
  resolveTypeReferenceDirective(
    name: string,
    importer: string,
  ): { resolvedTypeReferenceDirective?: Resolved };
}

export interface Native extends Enums {
  API: new () => {
    parseJsonConfigFileContent(json: object, where: { configDirectory: string }): { options: object };
    createModuleResolver(options: object, given?: object): Resolver;
    createProgram(
      roots: readonly string[],
      options: object,
      more: { moduleResolver: Resolver },
    ): OpenProgram & { getProject(): { checker: Checker } };
    createSourceFile(name: string, text: string): { sourceFile: SourceFile };
    close(): void;
  };
}

export function native(
  module: Native,
  { SyntaxKind }: Enums,
  libFolder: string,
  textOf: (file: string) => string | undefined,
): Compiler {
  const api = new module.API();
  const enums = { ...enumsOf(module), SyntaxKind };
  return {
    ...enums,
    libFolder,
    parse: (file) => api.createSourceFile(file, textOf(file) ?? '').sourceFile,
    toolkitFor(given, folder) {
      const convert = (own: object): object =>
        api.parseJsonConfigFileContent(
          { compilerOptions: { ...given, ...AS_BUNDLER, ...own }, files: [] },
          { configDirectory: folder },
        ).options;
      const resolver = api.createModuleResolver(convert({}));
      const resolve = (specifier: string, importer: string, mode?: number): string | undefined =>
        resolver.resolveModuleName(specifier, dirname(importer), mode).resolvedModule?.resolvedFileName;
      return {
        resolveModule: (specifier, importer) =>
          resolve(specifier, importer) ?? resolve(specifier, importer, COMMON_JS),
        resolveTypes: (name, importer) =>
          resolver.resolveTypeReferenceDirective(name, importer).resolvedTypeReferenceDirective
            ?.resolvedFileName,
        createProgram(files, resolutions, lib) {
          const options = convert({ lib, types: [], noResolve: true });
          const entries = [...resolutions].flatMap(([containingDirectory, targets]) =>
            [...targets].map(([moduleName, resolvedFileName]) => ({
              moduleName,
              containingDirectory,
              result: { resolvedFileName },
            })),
          );
          const moduleResolver = api.createModuleResolver(options, {
            moduleResolutions: { fallback: 'unresolved', entries },
          });
          const program = api.createProgram(files, options, { moduleResolver });
          return programOf(enums, program, program.getProject().checker);
        },
      };
    },
    close: () => api.close(),
  };
}
