// Finds the user's TypeScript, and opens it as a `Compiler` whichever its version.
import { createRequire } from 'node:module';
import { dirname, join } from 'node:path';
import { pathToFileURL } from 'node:url';
import { FixtureError } from '../../errors';
import { ancestorsOf } from '../files';
import type { Compiler, Enums } from './api';
import { type Classic, classic } from './classic';
import { type Native, native } from './native';

interface Manifest {
  readonly name: string;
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

/** @param textOf Reads a file. */
export async function openCompiler(
  manifest: string | undefined,
  folder: string,
  textOf: (file: string) => string | undefined,
): Promise<Compiler> {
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
  if (!isNative(read(manifest))) return classic(load('./') as Classic, textOf);
  const open = (entry: string): Promise<unknown> => import(pathToFileURL(load.resolve(entry)).href);
  const { name } = read(manifest);
  const binary = `${name.startsWith('@') ? name : `@typescript/${name}`}-${process.platform}-${process.arch}`;
  const libFolder = join(dirname(load.resolve(`${binary}/package.json`)), 'lib');
  return native(
    (await open('typescript/sync')) as Native,
    (await open('typescript/ast')) as Enums,
    libFolder,
    textOf,
  );
}
