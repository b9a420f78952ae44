// Reads the entities and embeddables of MikroORM 5 to 7.
import { largeReaders } from '../on-demand';
import type { Reader } from '../reader';
import { declaredOn, discoveredOn, isLoaded, storedEntities } from './storage';

export const mikroOrmReader: Reader = {
  read(model) {
    if (isLoaded()) largeReaders().readMikroOrmEntity(model);
  },

  /** Any new entity counts, since it may be the target of a relation by name, or a subclass of one. */
  version(type) {
    if (!isLoaded()) return 0;
    const declared = declaredOn(type);
    const version = declared ? Object.keys(declared.properties).length + storedEntities().length : 0;
    return version + (discoveredOn(type) ? 1 : 0);
  },

  classes: () => (isLoaded() ? storedEntities().map((entity) => entity.class) : []),
};
