// A generated Prisma client. What a query gives follows from its `select` and `include`, which may only be known at
// run time.
import { editsSetting } from '../../engine/calls/stubs';
import { conforms } from '../../model/conforms';
import { arrayOf, type Field, nodeOfValues, resolved, type TypeNode } from '../../model/type-tree';
import { promiseOf } from '../../support/promises';
import { type Bag, isObject } from '../../support/values';
import { behaviourOf, essenceOf } from '../services';
import { keptFor, type Library, type MethodCall, PASS } from './library';

const ONE = /^(?:find(?:Unique|First)(?:OrThrow)?|create|update|upsert|delete)$/;
const MANY = /^(?:findMany|\w+ManyAndReturn)$/;
const COUNT = nodeOfValues([1, 2, 3]);

export const prisma: Library = {
  call(call) {
    const { method, owner, args, callable } = call;
    if (method === '$transaction' && Array.isArray(args[0])) return Promise.all(args[0]);
    if (!owner.members.bySymbol || !/Delegate\b/.test(owner.node.name ?? '')) return PASS;
    const query = isObject(args[0]) ? args[0] : {};
    if (method === 'count' && !query.select) return promiseOf(callable.kept(COUNT));
    if (!ONE.test(method) && !MANY.test(method)) return PASS;
    const payload = callable.naming(() => memberOf(memberOf(owner.members.bySymbol, 'types'), 'payload'));
    return payload ? callable.naming(() => resultOf(call, payload, query)) : PASS;
  },
};

function resultOf({ owner, method, callable }: MethodCall, payload: TypeNode, query: Bag): unknown {
  const row = keptFor(owner, JSON.stringify(shapeOf(query)), () => rowOf(payload, query));
  const node = MANY.test(method) ? keptFor(owner, row, () => arrayOf(row)) : row;
  const given =
    row === node ? valuesFor(row, { ...(query.where as Bag), ...((query.data ?? query.create) as Bag) }) : {};
  const promise = promiseOf(
    Object.keys(given).length > 0 ? owner.make(node, method, editsSetting(given)) : callable.kept(node),
  );
  // The fluent API: `findUnique(…).posts()`.
  for (const { name, type } of row === node ? fieldsOf(memberOf(payload, 'objects')) : [])
    Reflect.defineProperty(promise, name, {
      value: (inner?: Bag) => promiseOf(owner.make(relationOf(type, inner ?? {}), `${method} ${name}`)),
    });
  return promise;
}

/** The part of a query that decides the type of its result. */
function shapeOf(query: unknown): unknown {
  if (!isObject(query)) return Boolean(query);
  const keysIn = (part: unknown): unknown =>
    isObject(part) && Object.entries(part).map(([name, inner]) => [name, shapeOf(inner)]);
  return [query.select, query.include, query.omit].map(keysIn);
}

function rowOf(payload: TypeNode, { select, include, omit }: Bag): TypeNode {
  const asked = (select ?? include ?? {}) as Bag;
  const inner = (name: string): Bag => (isObject(asked[name]) ? asked[name] : {});
  const isWanted = ({ name }: Field): boolean =>
    Boolean(select ? asked[name] : !(omit as Bag | undefined)?.[name]);
  const scalars = memberOf(payload, 'scalars');
  // The model's own type is what `register` and `customize` name.
  if (!select && !include && !omit && scalars) return scalars;
  const relations = fieldsOf(memberOf(payload, 'objects'));
  const counted = relations.filter(
    ({ name, type }) =>
      essenceOf(type).kind === 'array' &&
      ((inner('_count').select as Bag | undefined)?.[name] ?? !inner('_count').select),
  );
  const fields = [
    ...fieldsOf(scalars).filter(isWanted),
    ...relations
      .filter(({ name }) => asked[name])
      .map(({ name, type }) => required(name, relationOf(type, inner(name)))),
    ...(asked._count
      ? [required('_count', { kind: 'object', fields: counted.map(({ name }) => required(name, COUNT)) })]
      : []),
  ];
  return { kind: 'object', fields };
}

const required = (name: string, type: TypeNode): Field => ({ name, type, isOptional: false });

/** A list has at least one row, so that no limit on size leaves out what was asked for. */
function relationOf(type: TypeNode, query: Bag): TypeNode {
  const node = essenceOf(type);
  return node.kind === 'array'
    ? { ...arrayOf(rowOf(node.element, query)), schema: { minItems: 1 } }
    : rowOf(node, query);
}

/** Those that are values of the row's own fields, and not filters or nested writes. */
function valuesFor(row: TypeNode, values: Bag): Bag {
  const node = resolved(row);
  const fields = node.kind === 'object' ? node.fields : [];
  const own = fields.filter(({ name, type }) => values[name] !== undefined && conforms(values[name], type));
  return Object.fromEntries(own.map(({ name }) => [name, values[name]]));
}

function fieldsOf(type: TypeNode | undefined): readonly Field[] {
  return (type && behaviourOf(essenceOf(type))?.members().fields) ?? [];
}

function memberOf(type: TypeNode | undefined, name: string): TypeNode | undefined {
  const member = fieldsOf(type).find((each) => each.name === name);
  return member && essenceOf(member.type);
}
