// Puts what MikroORM says about a class into its model.
import type { ClassModel } from '../../model/class-model';
import { readColumns } from './columns';
import { copyOfEntity } from './copy';
import { entityOf } from './entity';
import { discriminatorOf } from './inheritance';
import { readUniqueKeys } from './keys';
import { readRelations } from './relations';
import { readRules } from './rules';

export function readEntity(model: ClassModel): void {
  const entity = entityOf(model.type);
  if (!entity) return;
  const discriminator = discriminatorOf(entity);
  model.isAbstract ||= discriminator !== undefined && discriminator.value === undefined;
  model.copy = copyOfEntity;
  readColumns(model, entity);
  readRelations(model, entity);
  readUniqueKeys(model, entity);
  readRules(model, entity);
}
