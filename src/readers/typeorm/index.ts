import { readColumns } from './columns';
import { readDefaults } from './defaults';
import { readUniqueKeys } from './keys';
import { readRelations } from './relations';
import { AppendIndex } from '../append-index';
import type { Reader } from '../reader';
import { typeormStorage } from './storage';

const WATCHED = (
  ['columns', 'relations', 'embeddeds', 'uniques', 'indices', 'checks', 'joinColumns'] as const
).map((list) => ({
  list,
  index: new AppendIndex<{ readonly target: unknown }>(),
}));

export const typeormReader: Reader = {
  read(model) {
    const storage = typeormStorage();
    if (!storage) return;
    readColumns(model, storage);
    readRelations(model, storage);
    readUniqueKeys(model, storage);
    readDefaults(model, storage);
  },

  stamp(type) {
    const storage = typeormStorage();
    if (!storage) return 0;
    let stamp = 0;
    for (const { list, index } of WATCHED) stamp += index.of(storage[list], type).length;
    return stamp;
  },

  classes: () => (typeormStorage()?.tables ?? []).map((table) => table.target),
};
