// Finds the user's TypeScript, and opens it as a `Compiler` whichever its version.
import { createRequire } from 'node:module';
import { join } from 'node:path';
import { pathToFileURL } from 'node:url';
import { FixtureError } from '../../../errors';
import { ancestorsOf } from '../files';
import type { Checker, Compiler, CompilerOptions, Enums, Program, SourceFile } from './compiler';

const NODE_TYPES = /\/node_modules\/@types\/node\//;

interface Manifest {
  readonly version: string;
  readonly exports?: object;
}

const isNative = ({ exports = {} }: Manifest): boolean => Object.hasOwn(exports, './sync');
const isUsable = (manifest: Manifest): boolean => isNative(manifest) || /^[56]\./.test(manifest.version);
const read = (file: string): Manifest => createRequire(file)(file) as Manifest;

/**
 * The path of the package.json of the nearest TypeScript, seen from a folder, the working folder or this package.
 * One that is too old counts last, since some dependency may have brought it along.
 */
export function findTypeScript(folder: string): string | undefined {
  const found = [folder, process.cwd(), __dirname].flatMap(ancestorsOf).flatMap((from) => {
    try {
      return [createRequire(join(from, 'index.js')).resolve('typescript/package.json')];
    } catch {
      return [];
    }
  });
  return found.find((file) => isUsable(read(file))) ?? found.at(0);
}

export async function openCompiler(manifest: string | undefined, folder: string): Promise<Compiler> {
  const fix = 'Install TypeScript 5, 6, or 7.1 or later:\n  npm install --save-dev typescript';
  if (!manifest) {
    const reason = `class-fixture/types reads types with the package "typescript", which is not installed for ${folder}.`;
    throw new FixtureError('NO_METADATA', reason, { fix });
  }
  if (!isUsable(read(manifest))) {
    throw new FixtureError(
      'NO_METADATA',
      `class-fixture/types cannot read types with TypeScript ${read(manifest).version}.`,
      { fix },
    );
  }
  const load = createRequire(manifest);
  if (!isNative(read(manifest))) return classic(load('./') as Classic);
  const open = (entry: string): Promise<unknown> => import(pathToFileURL(load.resolve(entry)).href);
  return native((await open('typescript/sync')) as Native, (await open('typescript/ast')) as Enums);
}

interface OpenProgram {
  getSourceFile(name: string): SourceFile | undefined;
  isSourceFileDefaultLibrary(file: SourceFile): boolean;
}

function programOf(
  enums: Enums,
  program: OpenProgram,
  checker: Checker,
  fileNames: readonly string[],
): Program {
  return {
    ...enums,
    checker,
    fileNames,
    sourceFile: (name) => program.getSourceFile(name),
    isBuiltIn: (file) => NODE_TYPES.test(file.fileName) || program.isSourceFileDefaultLibrary(file),
  };
}

/** What finds the most: it takes imports with and without extensions, and knows `exports`. */
const AS_BUNDLER: CompilerOptions = { module: 'esnext', moduleResolution: 'bundler' };

/** TypeScript 5 and 6. */
interface Classic extends Enums {
  convertCompilerOptionsFromJson(options: CompilerOptions, folder: string): { options: object };
  createProgram(
    roots: readonly string[],
    options: object,
  ): OpenProgram & { getTypeChecker(): Checker; getSourceFiles(): readonly SourceFile[] };
}

function classic(api: Classic): Compiler {
  return {
    createProgram(roots, given, folder) {
      // Under the old resolution, a type may be imported from a file that its package doesn't export.
      const isOld = /^(node|node10|commonjs)$/i.test(String(given.moduleResolution ?? given.module));
      const resolution = isOld ? { module: 'commonjs', moduleResolution: 'node10' } : AS_BUNDLER;
      const { options } = api.convertCompilerOptionsFromJson({ ...given, ...resolution }, folder);
      const program = api.createProgram(roots, { ...options, pathsBasePath: folder });
      const names = program.getSourceFiles().map(({ fileName }) => fileName);
      return programOf(api, program, program.getTypeChecker(), names);
    },
    close() {},
  };
}

/** TypeScript 7, which runs in a process of its own. */
interface Native extends Enums {
  API: new () => {
    parseJsonConfigFileContent(json: object, where: { configDirectory: string }): { options: object };
    createProgram(
      roots: readonly string[],
      options: object,
    ): OpenProgram & { getProject(): { checker: Checker }; getSourceFileNames(): readonly string[] };
    close(): void;
  };
}

function native(module: Native, { SyntaxKind }: Enums): Compiler {
  const api = new module.API();
  return {
    createProgram(roots, given, folder) {
      const json = { compilerOptions: { ...given, ...AS_BUNDLER }, files: roots };
      const { options } = api.parseJsonConfigFileContent(json, { configDirectory: folder });
      const program = api.createProgram(roots, options);
      const { checker } = program.getProject();
      return programOf({ ...module, SyntaxKind }, program, checker, program.getSourceFileNames());
    },
    close: () => api.close(),
  };
}
