import Module = require('node:module');
import { dirname, sep } from 'node:path';
import { type Located, resolveWith } from './modules';

type Library = typeof import('../index');
type Resolve = (request: string, parent: NodeJS.Module | undefined, ...rest: unknown[]) => string;

const PEER = /^(class-validator|class-transformer|reflect-metadata)(\/|$)/;
const HOME = dirname(__dirname) + sep;

/**
 * The copy of class-fixture that the module itself would import, since that copy knows the module's `@Fill`
 * decorators and made its builders. Where there is none, as under `npx` or a global install, this one.
 */
export function libraryFor({ file }: Located): Library {
  const theirs = Module.createRequire(file);
  const library = resolveWith(theirs, 'class-fixture');
  if (library !== undefined) return require(library) as Library;
  borrowPeers(theirs);
  return require('../index') as Library;
}

/** Imports `class-fixture/types` from the same copy. */
export function readTypesFor({ file }: Located): void {
  const theirs = Module.createRequire(file);
  if (resolveWith(theirs, 'class-fixture') === undefined) require('../types');
  else theirs('class-fixture/types');
}

/** class-transformer keeps its decorators in the copy that applied them, so any other copy sees none. */
function borrowPeers(theirs: NodeJS.Require): void {
  // Node 20 has no public hook for what `require` resolves.
  const loader = Module as unknown as { _resolveFilename: Resolve };
  const resolve = loader._resolveFilename.bind(loader);
  loader._resolveFilename = (request, parent, ...rest) => {
    const isOurs = PEER.test(request) && parent?.filename?.startsWith(HOME);
    return (isOurs ? resolveWith(theirs, request) : undefined) ?? resolve(request, parent, ...rest);
  };
}
