// Finds the copies of class-transformer that are loaded. Each has a storage of its own, and a package of DTOs may
// bring another copy than the one that this package resolves.
import { once } from '../../support/once';
import type { Class } from '../../support/values';
import { type Library, storageBehind, type TransformerStorage } from './storage';

export interface Copy {
  readonly storage: TransformerStorage;
  /** Where it is installed, for messages. */
  readonly location: string;
  plainToInstance(type: Class, plain: unknown, options: object): unknown;
}

interface StorageModule {
  readonly defaultMetadataStorage?: TransformerStorage;
}

const STORAGE_FILE = 'storage.js';

// Only a real module loader sets `filename`. A bundler may have picked the ESM build, with its own storage.
const isBundled = typeof module === 'undefined' || typeof module.filename !== 'string';

const library = once(() => require('class-transformer') as Library);

/** The storage of the CommonJS build, which loads much faster than the whole library. */
function storageByPath(): TransformerStorage | undefined {
  try {
    return isBundled
      ? undefined
      : (require('class-transformer/cjs/storage.js') as StorageModule).defaultMetadataStorage;
  } catch {
    // 0.3.1 has no such folder.
    return undefined;
  }
}

function convert(by: Library, type: Class, plain: unknown, options: object): unknown {
  // Before 0.5 it has only the older name.
  return (by.plainToInstance ?? by.plainToClass)(type as new () => unknown, plain, options);
}

function ownCopy(): Copy {
  const storage = storageByPath() ?? storageBehind(library());
  const loadedLater = once(() => ({ by: library(), later: storageByPath() }));
  return {
    storage,
    location: 'the one that class-fixture resolves',
    plainToInstance(type, plain, options) {
      const { by, later } = loadedLater();
      if (!later || later === storage) return convert(by, type, plain, options);
      // After Jest's `resetModules`, the library comes with a new storage, which the user's classes are not in.
      const own = { ...later };
      Object.assign(later, storage);
      try {
        return convert(by, type, plain, options);
      } finally {
        Object.assign(later, own);
      }
    },
  };
}

/** The copies found so far, this package's own first. */
export const knownCopies = once((): Copy[] => [ownCopy()]);

// Under Jest it is taken now, beside the user's own imports.
if (!isBundled && process.env.JEST_WORKER_ID !== undefined) knownCopies();

/** Looks through the loaded modules for further copies. */
export function findCopies(): readonly Copy[] {
  const copies = knownCopies();
  const modules = (!isBundled && require.cache) || {};
  for (const file of Object.keys(modules)) {
    if (!file.endsWith(STORAGE_FILE)) continue;
    const storage = (modules[file]?.exports as StorageModule | undefined)?.defaultMetadataStorage;
    const types = storage?._typeMetadatas;
    if (!storage || !types || copies.some((copy) => copy.storage._typeMetadatas === types)) continue;
    const location = file.slice(0, -STORAGE_FILE.length);
    const by = modules[`${location}index.js`]?.exports as Library | undefined;
    if (by) copies.push({ storage, location, plainToInstance: (...given) => convert(by, ...given) });
  }
  return copies;
}

/** The copies that hold a decorator of one of these classes. */
export function copiesOf(classes: readonly Class[]): Copy[] {
  return knownCopies().filter(({ storage }) =>
    [
      storage._typeMetadatas,
      storage._transformMetadatas,
      storage._exposeMetadatas,
      storage._excludeMetadatas,
    ].some((table) => classes.some((type) => table.has(type))),
  );
}
