import { AppendIndex } from '../append-index';
import { largeReaders } from '../on-demand';
import type { WatchfulReader } from '../reader';
import { typeormStorage } from './storage';

const WATCHED = (
  ['columns', 'relations', 'embeddeds', 'uniques', 'indices', 'checks', 'joinColumns'] as const
).map((list) => ({
  list,
  index: new AppendIndex<{ readonly target: unknown }>(),
}));

export const typeormReader: WatchfulReader = {
  read(model) {
    const storage = typeormStorage();
    if (!storage) return;
    const { readColumns, readRelations, readUniqueKeys, readDefaults, readTableChecks } = largeReaders();
    readColumns(model, storage);
    readRelations(model, storage);
    readUniqueKeys(model, storage);
    readDefaults(model, storage);
    readTableChecks(model, storage);
  },

  versionOfAny(type) {
    const storage = typeormStorage();
    if (!storage) return 0;
    let version = 0;
    for (const { list, index } of WATCHED) version += index.of(storage[list], type).length;
    return version;
  },

  classes: () => (typeormStorage()?.tables ?? []).map((table) => table.target),
  classesVersion: () => typeormStorage()?.tables.length ?? 0,
};
