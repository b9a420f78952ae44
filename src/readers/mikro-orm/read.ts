// Puts what MikroORM says about a class into its model.
import type { ClassModel } from '../../model/class-model';
import type { TypeNode } from '../../model/type-tree';
import { readTableChecks } from './checks';
import { readColumns } from './columns';
import { copyOfEntity } from './copy';
import { entityOf } from './entity';
import { isCollection } from './holders';
import { discriminatorOf } from './inheritance';
import { readUniqueKeys } from './keys';
import { readRelations } from './relations';
import { readRules } from './rules';

const NO_OWNER: TypeNode = { kind: 'object', fields: [] };

export function readEntity(model: ClassModel): void {
  if (isCollection(model.prototype)) return readLoneCollection(model);
  const entity = entityOf(model.type);
  if (!entity) return;
  const discriminator = discriminatorOf(entity);
  model.isAbstract ||= discriminator !== undefined && discriminator.value === undefined;
  model.copy = copyOfEntity;
  readColumns(model, entity);
  readRelations(model, entity);
  readUniqueKeys(model, entity);
  readRules(model, entity, readTableChecks(model, entity));
}

/** A `Collection` that no relation explains, as in an interface, is an empty one of no entity in particular. */
function readLoneCollection(model: ClassModel): void {
  const owner = model.property('owner');
  owner.isRequired = true;
  owner.descriptions.push({ source: 'mapping', label: 'MikroORM', type: NO_OWNER });
}
