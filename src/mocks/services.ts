// Which types get a mock, and which are made as data.
import type { Engine } from '../engine/engine';
import { FixtureError } from '../errors';
import type { TypeNode } from '../model/type-tree';
import { type Behaviour, type DeclarationReader, declarations } from '../readers/declarations';
import { isInjectable } from '../readers/nest-injection';
import type { Class } from '../support/values';

/** @param method The public method that needs it. */
export function readerFor(method: string): DeclarationReader {
  if (declarations.reader) return declarations.reader;
  throw new FixtureError(
    'NO_METADATA',
    `${method} needs the types of your source, to know the methods of a mock and their results.`,
  );
}

export function behaviourOf(node: TypeNode): Behaviour | undefined {
  return declarations.reader?.behaviourOf(node);
}

/** A type without its `null` and `undefined`, and a type parameter as its default. It loads no module. */
export function essenceOf(node: TypeNode): TypeNode {
  if (node.kind === 'reference' && (node.isPostponed ?? node.variable)) return essenceOf(node.resolve());
  const members =
    node.kind === 'union' ? node.members.filter((each) => each.kind !== 'literal' || each.value != null) : [];
  return members.length === 1 ? essenceOf(members[0]) : node;
}

/** Undefined for any other type, and for a class that can't be loaded: a mock can do without. */
export function classBehind(node: TypeNode): Class | undefined {
  try {
    const target = node.kind === 'reference' && behaviourOf(node)?.classIdentity ? node.resolve() : node;
    return target.kind === 'class' ? target.type : undefined;
  } catch (error) {
    if (error instanceof FixtureError) return undefined;
    throw error;
  }
}

/** Whether a library's decorators show a class to be data, however many methods it has. */
export function isDecoratedData(run: Engine, type: Class | undefined): boolean {
  if (!type || isInjectable(type)) return false;
  return [...run.plan(type).model.properties.values()].some(
    ({ validation, storage, schema, isDecorated }) =>
      validation.checks.length > 0 || (storage.column ?? storage.relation ?? (isDecorated && schema)),
  );
}

/** For a result, or a part of one. */
export function isService(run: Engine, node: TypeNode): boolean {
  const behaviour = behaviourOf(node);
  if (!behaviour) return false;
  const type = classBehind(node);
  if (type && isInjectable(type)) return true;
  return behaviour.isService && (!isDecoratedData(run, type) || behaviour.members().data !== undefined);
}

/** For what a class is given. Of that, a function is a service too, and so is a class with any code to run. */
export function isDependency(run: Engine, node: TypeNode): boolean {
  const behaviour = behaviourOf(node);
  if (node.kind === 'function' || isService(run, node)) return true;
  const type = classBehind(node);
  const target = type && node.kind === 'reference' ? node.resolve() : node;
  if (!behaviour?.classIdentity || isDecoratedData(run, type) || (target.kind === 'class' && target.emits))
    return false;
  return !type || type.length > 0 || behaviour.members().fields.some(({ isMethod }) => isMethod);
}
