// Reads an export that is no class: a library's constant or function, or the member of an enum.
import { existsSync } from 'node:fs';
import { FixtureError } from '../../errors';
import type { ClassEntry } from '../entries';
import { asJavaScript, DECLARATION, packageOf } from '../files';
import { exportAt, importNow, requireFrom } from './modules';
import type { Scripts } from './scripts';

export type Exported = Pick<ClassEntry, 'name' | 'file' | 'exportPath' | 'module'>;

/** Loads its module if need be. Undefined where that doesn't export it. */
export function exportedValue(scripts: Scripts, { name, file, exportPath, module }: Exported): unknown {
  const beside = module === undefined && existsSync(asJavaScript(file)) ? asJavaScript(file) : undefined;
  const script = DECLARATION.test(file) ? beside : scripts.scriptOf(file);
  const request = script ?? module ?? packageOf(file)?.name;
  if (!exportPath || request === undefined) return undefined;
  const isImported = script !== undefined && scripts.isModular(file);
  const exports = isImported ? importNow(script) : requireFrom(script ?? file, request);
  if (exports === undefined)
    throw new FixtureError('ASYNC_REQUIRED', `${name} is in an ES module that is not loaded yet: ${file}.`, {
      fix: 'Import that module in the test, or give the property its value: .with(path, value).',
    });
  return exportAt(exports, exportPath) ?? exportAt(exports, ['default', ...exportPath]);
}
