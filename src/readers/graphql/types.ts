// A class's GraphQL type with all that it inherits, from whichever of the two libraries has it.
import { type Class, isClass, lineageOf } from '../../support/values';
import { nestStore } from './nest';
import { objectTypes } from './storage';
import type { GraphqlClass, GraphqlField, ResolveType } from './classes';
import { typeGraphqlStore } from './type-graphql';

function ownTypeOf(type: Class): GraphqlClass | undefined {
  return nestStore.classOf(type) ?? typeGraphqlStore.classOf(type);
}

/** Undefined for a class that neither library knows. */
export function graphqlTypeOf(type: Class): GraphqlClass | undefined {
  const lineage = lineageOf(type).flatMap((each) => ownTypeOf(each) ?? []);
  if (lineage.length === 0) return undefined;
  // An object type has its interfaces' fields, whether or not it extends their classes.
  const direct = lineage
    .flatMap(({ interfaces }) => interfaces)
    .filter((each) => isClass(each) && each !== type);
  const implemented = direct.flatMap((each) => graphqlTypeOf(each) ?? []);
  const fields = new Map<string, GraphqlField>();
  for (const each of [...implemented, ...lineage.toReversed()])
    for (const field of each.fields) fields.set(field.name, field);
  const kind = lineage.find(
    ({ objectName, isInput, isInterface }) => objectName !== undefined || isInput || isInterface,
  );
  return {
    ...(kind ?? lineage[0]),
    fields: [...fields.values()],
    interfaces: [...direct, ...implemented.flatMap(({ interfaces }) => interfaces)],
  };
}

/** A union or an interface. */
export interface Polymorph {
  readonly types: readonly Class[];
  readonly resolveType?: ResolveType;
}

/** Undefined for any other type. */
export function polymorphOf(type: unknown): Polymorph | undefined {
  if (typeof type === 'symbol') return nestStore.unionOf(type) ?? typeGraphqlStore.unionOf(type);
  const own = isClass(type) ? ownTypeOf(type) : undefined;
  if (!own?.isInterface || own.objectName !== undefined) return undefined;
  const types = objectTypes()
    .filter((each) => implementsInterface(each, type as Class))
    // By name, so that the order of imports doesn't matter.
    .sort((a, b) => (a.name < b.name ? -1 : 1));
  return { types, resolveType: own.resolveType };
}

function implementsInterface(type: Class, wanted: Class): boolean {
  try {
    return graphqlTypeOf(type)?.interfaces.includes(wanted) === true;
  } catch {
    // A type that can't be read is no reason to fail for the others, and can be in no schema.
    return false;
  }
}
