// The reader for Mongoose schemas that are written as classes, with @nestjs/mongoose or typegoose.
import { largeReaders } from '../on-demand';
import type { Reader } from '../reader';
import { IS_DOCUMENT, isMongooseClass, nestStorage, plainDefinitions, typegooseProperties } from './storage';

export const mongooseReader: Reader = {
  read(model) {
    const mayBeDocument =
      IS_DOCUMENT in model.prototype || (model.node?.kind === 'class' && model.node.bases);
    if (mayBeDocument || model.lineage.some(isMongooseClass)) largeReaders().readMongooseClass(model);
  },

  readPlain(model) {
    if (model.node && plainDefinitions.has(model.node)) largeReaders().readMongoosePlain(model);
  },

  version(type) {
    // Any new schema counts, since it may be a discriminator of this class.
    const nest = nestStorage();
    return (nest ? nest.properties.length + nest.schemas.length : 0) + (typegooseProperties(type)?.size ?? 0);
  },

  classes: () => (nestStorage()?.schemas ?? []).map(({ target }) => target),
  classesVersion: () => nestStorage()?.schemas.length ?? 0,
};
