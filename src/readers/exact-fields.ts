// Puts the checks of a schema's fields into the model of their object.
import { isExact } from '../model/constrained';
import { admits } from '../model/type-tree';
import type { Reader } from './reader';

export const exactFieldsReader: Reader = {
  read: () => undefined,

  readPlain(model) {
    for (const field of model.node?.kind === 'object' ? model.node.fields.filter(isExact) : []) {
      const property = model.property(field.name);
      property.isExact = true;
      property.isRequired = !field.isOptional && !admits(field.type, null);
      property.whyUnset = field.whyUnset;
      property.validation.optional = field.isOptional;
      property.validation.nullable = admits(field.type, null);
      property.validation.checks.push(...field.checks);
    }
  },
};
