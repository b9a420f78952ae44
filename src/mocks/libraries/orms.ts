// TypeORM and MikroORM. Their types say that `create` and `save` give an entity, but not that it has the given values.
import { nodeOfType } from '../../engine/calls/callable';
import { arrayOf, type TypeNode } from '../../model/type-tree';
import { promiseOf } from '../../support/promises';
import { type Bag, classOf, isClass, isObject } from '../../support/values';
import { classBehind, essenceOf } from '../services';
import { keptFor, type Library, type MethodCall, PASS } from './library';

const PROMISED = /^(?:save|preload|upsert|upsertMany)$/;
const ASSIGNING = /^(?:merge|assign)$/;
const REMOVING = /^(?:remove|softRemove|recover)$/;
const FINDING = /^find(?:|All|One|OneOrFail|AndCount)$/;

export const orms: Library = {
  call(call) {
    const { library, method, args, owner } = call;
    const isTypeOrm = library === 'typeorm';
    if ((!isTypeOrm && !library?.startsWith('@mikro-orm/')) || !isEntityStore(call)) return PASS;
    const [target, ...values] = isClass(args[0]) ? args : [undefined, ...args];
    if (ASSIGNING.test(method) && values.length > 1)
      return Object.assign(values[0] as Bag, ...values.slice(1, isTypeOrm ? undefined : 2));
    if (isTypeOrm && REMOVING.test(method) && values.length > 0) return promiseOf(values[0]);
    if (!isTypeOrm && FINDING.test(method))
      return found(call, isClass(target) ? nodeOfType(target) : entityOf(call, undefined));
    // TypeORM's `upsert` gives a report.
    const isWriting = method === 'create' || (PROMISED.test(method) && !(isTypeOrm && method === 'upsert'));
    if (!isWriting) return PASS;
    const complete = (given: unknown, index: number): unknown => {
      const entity = isClass(target) ? nodeOfType(target) : entityOf(call, given);
      const own = method === 'create' && isTypeOrm && isObject(given) ? { ...given } : given;
      return entity
        ? call.callable.naming(() => owner.complete(entity, index > 0 ? `${method} ${index}` : method, own))
        : given;
    };
    const result = Array.isArray(values[0]) ? values[0].map(complete) : complete(values[0], 0);
    return method === 'create' ? result : promiseOf(result);
  },
};

/** MikroORM computes the types of its finders' results from their hints, but they are entities whatever those say. */
function found({ method, callable }: MethodCall, entity: TypeNode | undefined): unknown {
  if (!entity) return PASS;
  if (method.startsWith('findOne')) return promiseOf(callable.kept(entity));
  const list = callable.kept(keptFor(entity, 'list', () => arrayOf(entity))) as unknown[];
  return promiseOf(method === 'findAndCount' ? [list, list.length] : list);
}

/** A repository or an entity manager. */
function isEntityStore({ owner }: MethodCall): boolean {
  return owner.members.fields.some(({ name }) => name === 'findOneOrFail');
}

/** A repository's entity, which its `create` gives; or else the class of what a manager is given. */
function entityOf({ owner }: MethodCall, given: unknown): TypeNode | undefined {
  const { fields } = owner.members;
  const isRepository = !fields.some(({ name }) => name === 'getRepository');
  const create = fields.find(({ name }) => isRepository && name === 'create')?.type;
  const declared =
    create?.kind === 'function'
      ? essenceOf(create.signatures?.().calls[0].result() ?? create.returns)
      : undefined;
  const own = classOf(given);
  const base = declared && classBehind(declared);
  if (own && (!isRepository || (base && given instanceof base))) return nodeOfType(own);
  return declared;
}
