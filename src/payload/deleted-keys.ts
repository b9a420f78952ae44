// The keys that never reach the server's object, whatever its class says.
import { readFileSync } from 'node:fs';
import { createRequire } from 'node:module';
import { resolve } from 'node:path';
import { once } from '../support/once';
import { isUnsafeKey } from '../support/values';

/** The major version of the project's Nest, or 0 where it has none. */
const nestVersion = once((): number => {
  try {
    // Not every version exports its package.json.
    const main = createRequire(resolve('index.js')).resolve('@nestjs/common');
    const manifest = JSON.parse(readFileSync(resolve(main, '../package.json'), 'utf8')) as {
      version: string;
    };
    return Number.parseInt(manifest.version);
  } catch {
    return 0;
  }
});

/** class-transformer skips `__proto__` and `constructor`. Since Nest 11, `ValidationPipe` deletes `prototype` too. */
export function isDeletedKey(key: string): boolean {
  return key === 'prototype' ? nestVersion() >= 11 : isUnsafeKey(key);
}
