// Reads the package.json of an installed package for its entry points.
import { dirname, join } from 'node:path';
import { type Bag, isPlainObject } from '../../support/values';
import { existsSync } from '../builtins';
import { ancestorsOf, DECLARATION, declarationBeside, type Package, textOf } from '../files';

function manifestOf(folder: string): Bag {
  try {
    return JSON.parse(textOf(join(folder, 'package.json')) ?? '{}') as Bag;
  } catch {
    return {};
  }
}

function exported(target: unknown, conditions: readonly string[]): string | undefined {
  if (typeof target === 'string') return target;
  if (!isPlainObject(target) && !Array.isArray(target)) return undefined;
  return Object.entries(target)
    .filter(([key]) => Array.isArray(target) || ['.', 'node', 'default', ...conditions].includes(key))
    .map(([, inner]) => exported(inner, conditions))
    .find((path) => path !== undefined);
}

/** The script that `import` gets, where that is an ES module or another than `require` gets. */
export function moduleEntryOf({ folder }: Package): string | undefined {
  const { exports, type, main = 'index.js' } = manifestOf(folder);
  const imported = exported(exports, ['import']);
  const isApart = type === 'module' || imported !== exported(exports, ['require']);
  return isApart ? join(folder, imported ?? String(main)) : undefined;
}

/** The declarations of a package's main entry point, its own or those of `@types`. */
export function typesEntryOf({ name, folder }: Package): string | undefined {
  const typed = `node_modules/@types/${name.replace(/^@(.*)\//, '$1__')}`;
  return [folder, ...ancestorsOf(dirname(folder)).map((each) => join(each, typed))]
    .flatMap((home) => {
      const { exports, types, typings, main } = manifestOf(home);
      const paths = [exported(exports, ['types', 'require']), types, typings, main, 'index'];
      return paths.filter((path) => typeof path === 'string').map((path) => join(home, path));
    })
    .map((path) => (DECLARATION.test(path) ? path : declarationBeside(path)))
    .find((path) => path !== undefined && existsSync(path));
}
