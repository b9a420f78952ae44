import { once } from '../support/once';
import { AppendIndex } from './append-index';
import type { Reader } from './model';
import { typeormStorage } from './typeorm-storage';

const columns = once(() => require('./typeorm-columns') as typeof import('./typeorm-columns'));
const relations = once(() => require('./typeorm-relations') as typeof import('./typeorm-relations'));
const keys = once(() => require('./typeorm-keys') as typeof import('./typeorm-keys'));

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
    columns().readColumns(model, storage);
    relations().readRelations(model, storage);
    keys().readUniqueKeys(model, storage);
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
