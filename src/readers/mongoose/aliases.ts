// Fields that are another name for a path: an `alias`, and `id` for `_id`. Whichever side is set, the other follows.
import type { ClassModel } from '../../model/class-model';
import { nodeOfClass } from '../../model/type-tree';
import type { Bag } from '../../support/values';
import { heldType } from '../held-type';
import { linkingCheck } from './checks';
import { valueClassOf } from './library';
import { type ClassSchema, LIBRARY } from './path';

/** By alias, the path that it stands for. */
export function aliasesOf({ paths }: ClassSchema): Map<string, string> {
  const pairs = [...paths].flatMap(([name, { options }]) =>
    [(options.alias ?? []) as string | string[]].flat().map((alias) => [alias, name] as const),
  );
  return new Map(pairs.filter(([alias]) => !paths.has(alias)));
}

/** @param isDocument Whether its objects become documents, which have an `id` whatever their class declares. */
export function readAliases(model: ClassModel, schema: ClassSchema, isDocument: boolean): void {
  const isField = (name: string): boolean =>
    model.properties.has(name) || heldType(model, name).classes.length > 0;
  const aliases = aliasesOf(schema);
  for (const [alias, target] of aliases) if (isField(alias)) follow(model, alias, target, SAME);

  const hasVirtualId = schema.options.id !== false && !schema.paths.has('id') && !aliases.has('id');
  if (!hasVirtualId || !model.properties.has('_id') || 'id' in model.prototype) return;
  if (!isDocument && (!isField('id') || heldType(model, 'id').classes.some((each) => each !== String)))
    return;
  follow(model, 'id', '_id', AS_TEXT);
  model.property('id').descriptions.push({ source: 'column', label: LIBRARY, type: nodeOfClass(String) });
}

interface Spelling {
  ofTarget(value: unknown): unknown;
  /** @param present What the target holds so far. */
  ofAlias(value: unknown, present: unknown): unknown;
}

const SAME: Spelling = { ofTarget: (value) => value, ofAlias: (value) => value };

const AS_TEXT: Spelling = {
  ofTarget: (id) => (id == null ? id : (id as { toString(): string }).toString()),
  ofAlias(text, present) {
    if (typeof present !== 'object') return typeof present === 'number' ? Number(text) : text;
    const ObjectId = valueClassOf('ObjectId', undefined);
    return ObjectId && /^[\da-f]{24}$/.test(String(text)) ? Reflect.construct(ObjectId, [text]) : undefined;
  },
};

function follow(model: ClassModel, alias: string, target: string, spelling: Spelling): void {
  const isKnown = model.properties.has(alias);
  const property = model.property(alias);
  // In a payload, an alias would only repeat its path.
  if (!isKnown || spelling === SAME) property.schema = { ...property.schema, readOnly: true };
  property.validation.checks.push(
    linkingCheck({
      name: 'alias',
      title: `Mongoose's rule that it equals ${target}`,
      test: (value, object) => value === undefined || value === spelling.ofTarget((object as Bag)[target]),
      valuesFor(object, name) {
        if (name !== alias && name !== target) return [];
        const value =
          name === alias
            ? spelling.ofTarget(object[target])
            : spelling.ofAlias(object[alias], object[target]);
        return value === undefined ? [] : [value];
      },
    }),
  );
}
