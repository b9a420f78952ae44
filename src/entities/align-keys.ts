// After a late change to an entity, makes each relation and its foreign keys agree again.
import { tryAssign } from '../engine/objects/assign';
import type { Frame } from '../engine/frame';
import { fillProperty } from '../engine/objects/fill-property';
import type { Run } from '../engine/run';
import { isSameKey } from '../support/keys';
import { isObject } from '../support/values';
import { copyKeys, refreshCopies } from './foreign-keys';
import { relatedTo } from './relations';

export function alignKeys(run: Run, frame: Frame): void {
  for (const property of frame.layout.properties) {
    const { relation } = property.model.storage;
    if (!relation) continue;
    const related = relatedTo(frame, property);
    if (frame.isPinned(property.name)) {
      copyKeys(frame, property, related);
    } else if (isObject(related) && !relation.many) {
      const given = relation.keys.filter(({ own }) => frame.isPinned(own));
      if (given.every(({ own, referenced }) => isSameKey(frame.object[own], related[referenced]))) continue;
      tryAssign(frame, property.name, undefined);
      fillProperty(run, frame, property);
    }
  }
  refreshCopies(frame);
}
