// Finds the classes that a relation or an embedded property holds, and describes the property by them.
import { FixtureError } from '../../errors';
import type { PropertyModel } from '../../model/property-model';
import { arrayOf, nodeOfClass, resolved, type TypeNode, unionOf } from '../../model/type-tree';
import type { Class } from '../../support/values';
import { classesNamed, emittedFor, type Entity, entityOf, valueOfOption } from './entity';
import { subtypesOf } from './inheritance';
import type { StoredProperty } from './storage';

/** Several for a polymorphic property; none where the class isn't loaded, or nothing names it. */
export function targetsOf(entity: Entity, stored: StoredProperty): Class[] {
  const named = classesNamed(stored.entity ?? stored.type, entity);
  const discovered = stored.targetMeta?.class;
  // After `init`, it is certain which of several namesakes is meant.
  if (named.length > 1 || (named.length === 1 && !discovered)) return named;
  const emitted = emittedFor(entity, stored.name);
  const target = discovered ?? (emitted && entityOf(emitted) ? emitted : undefined);
  return target ? [target] : [];
}

export function describeTargets(
  property: PropertyModel,
  stored: StoredProperty,
  targets: readonly Class[],
  isMany: boolean,
): void {
  const label = stored.kind === 'embedded' ? 'MikroORM embeddable' : 'MikroORM relation';
  const item = targets.length > 0 ? nodeOfClass(targets.length > 1 ? Object : targets[0]) : undefined;
  const type = arrayOf(item ?? unknownTarget(property, stored, isMany), Number(isMany));
  property.descriptions.push({ source: 'mapping', label, type });
  property.subtypes = subtypesOf(targets) ?? property.subtypes;
}

/** A collection stays empty. A single value follows the declared type, which is read after the decorators. */
function unknownTarget(property: PropertyModel, stored: StoredProperty, isMany: boolean): TypeNode {
  if (isMany) return unionOf([]);
  const resolve = (): TypeNode => {
    const declared = property.descriptionBy('declaration')?.type;
    const held = declared && (stored.ref ? insideRef(declared) : declared);
    if (held) return held;
    throw notLoaded(stored);
  };
  return { kind: 'reference', resolve };
}

/** The `T` of a `Ref<T>`, which is what the constructor of its class takes. */
function insideRef(type: TypeNode): TypeNode | undefined {
  const node = resolved(type);
  if (node.kind === 'union') return node.members.map(insideRef).find((inner) => inner !== undefined);
  return node.kind === 'class' ? node.applied?.parameters.at(0)?.type : undefined;
}

function notLoaded({ name, entity, type }: StoredProperty): FixtureError {
  const option = entity ?? type;
  const named = valueOfOption(option);
  const source = `give it a source:\n  fixture.rule((p) => p.name === '${name}', TheClass)`;
  if (typeof named === 'string') {
    return new FixtureError(
      'NO_METADATA',
      `it holds a "${named}", and no MikroORM class of that name is loaded.`,
      {
        fix: `Import the module that declares ${named}, or ${source}`,
      },
    );
  }
  const cause = option
    ? 'the function in its decorator returns none, which a circular import causes'
    : 'neither its decorator nor its design:type names one';
  return new FixtureError('NO_METADATA', `its class is unknown: ${cause}.`, {
    fix: `Name it in the decorator, as () => TheClass, or ${source}`,
  });
}
