// Mongoose. Its types don't say that a new document has the given values, nor that `toObject` gives the document's.
import { promiseOf } from '../../support/promises';
import { type Bag, isObject } from '../../support/values';
import { essenceOf } from '../services';
import { keptFor, type Library, type MethodCall, PASS } from './library';

export const mongoose: Library = {
  call(call) {
    const { library, method, owner, args, isNew } = call;
    if (library !== 'mongoose') return PASS;
    if (owner.members.data)
      return /^to(?:Object|JSON)$/.test(method)
        ? { ...owner.value }
        : method === 'populate'
          ? promiseOf(owner.value)
          : PASS;
    if (isNew) return documentAround(call, args[0]);
    if (!owner.members.callable || !/^(?:create|insertMany|insertOne)$/.test(method)) return PASS;
    const [given] = args;
    return promiseOf(
      Array.isArray(given) ? given.map((each) => documentAround(call, each)) : documentAround(call, given),
    );
  },
  field(owner, { name, library }) {
    if (library !== 'mongoose' || !owner.members.data || name !== 'id') return PASS;
    return String(owner.value._id);
  },
};

/** What `new Model(values)` gives. */
function documentAround({ owner, callable }: MethodCall, values: unknown): unknown {
  return callable.naming(() => {
    const node = keptFor(owner, 'document', () =>
      owner.members.callable?.signatures?.().constructs.at(0)?.result(),
    );
    return node && owner.another(essenceOf(node), isObject(values) ? ({ ...values } as Bag) : {}).value;
  });
}
