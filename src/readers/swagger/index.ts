// Reads @nestjs/swagger: `@ApiProperty`, and what Nest's CLI plugin adds.
import { largeReaders } from '../on-demand';
import type { WatchfulReader } from '../reader';
import { countOfNames, documentedProperties, versionOf } from './metadata';

const OBJECT_CHECKS = ['isObject', 'isNotEmptyObject'];

export const swaggerReader: WatchfulReader = {
  read(model, classes) {
    const documented = documentedProperties(model.type);
    if (documented.size === 0) return;
    const { Components, TreeWriter } = largeReaders();
    const components = new Components(model.type, classes);
    for (const [name, { options, isInferred }] of documented) {
      const label = isInferred ? 'Nest CLI plugin' : '@ApiProperty';
      const { type: written, schema, isOptional } = new TreeWriter(components, label).fieldOf(name, options);
      const property = model.property(name);
      const wantsObject = property.validation.checks.some((check) => OBJECT_CHECKS.includes(check.name));
      const type = wantsObject ? TreeWriter.orAnyObject(written) : written;
      // `isArray` is often forgotten, so a schema without it doesn't overrule what else speaks for an array.
      const isItemOnly = !(type.kind === 'union' ? type.members : [type]).some(
        ({ kind }) => kind === 'array' || kind === 'tuple',
      );
      property.descriptions.push({ source: 'documentation', label, type, isItemOnly });
      property.schema = { ...property.schema, ...schema, isInferred };
      property.isOptional ||= isOptional;
      property.defaultValue ??= options.default;
    }
  },

  versionOfAny: countOfNames,
  version: versionOf,
};
