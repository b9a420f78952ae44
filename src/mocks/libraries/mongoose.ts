// Mongoose. Its types don't say that a new document has the given values, nor that `toObject` gives the document's.
import { promiseOf } from '../../support/promises';
import { type Library, libraryOf, type MethodCall, PASS } from './library';

export const mongoose: Library = {
  call(call) {
    const { library, method, owner, args, isNew } = call;
    if (library === 'mongoose' && owner.members.data) {
      if (method === 'toObject' || method === 'toJSON') return { ...owner.value };
      return method === 'populate' ? promiseOf(owner.value) : PASS;
    }
    if (!owner.members.callable || libraryOf(owner, 'modelName') !== 'mongoose') return PASS;
    const [given] = args;
    if (isNew) return documentAround(call, given);
    if (!/^(?:create|insertMany|insertOne)$/.test(method)) return PASS;
    return promiseOf(
      Array.isArray(given)
        ? given.map((each, index) => documentAround(call, each, index))
        : documentAround(call, given),
    );
  },
  field(owner, { name, library }) {
    return library === 'mongoose' && owner.members.data && name === 'id' ? String(owner.value._id) : PASS;
  },
};

/** What `new Model(values)` gives. */
function documentAround({ owner, callable, method }: MethodCall, values: unknown, index = 0): unknown {
  return callable.naming(() => {
    const node = owner.members.callable?.signatures?.().constructs.at(0)?.result();
    return node && owner.complete(node, `${method} ${index}`, values);
  });
}
