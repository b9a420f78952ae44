// Node's own modules as they really are. A test may mock `fs`, or spy on it, and its types must still be read.
import * as fs from 'node:fs';
import { runInThisContext } from 'node:vm';

/** Undefined before Node 20.16. Jest's mocks don't reach the process of the first realm. */
export function realModule(name: string): unknown {
  return (runInThisContext('process') as { getBuiltinModule?(name: string): unknown }).getBuiltinModule?.(
    name,
  );
}

export const {
  existsSync,
  mkdirSync,
  readdirSync,
  readFileSync,
  realpathSync,
  renameSync,
  rmSync,
  statSync,
  writeFileSync,
} = (realModule('node:fs') ?? fs) as typeof fs;
