// axios, and Nest's `HttpService`. The type of a response's status is any number, and a call that resolves has had a 2xx.
import { editsSetting } from '../../engine/calls/stubs';
import { keptFor, type Library, libraryOf, PASS } from './library';

const REQUEST = /^(?:|request|get|delete|head|options|(?:post|put|patch)(?:Form)?)$/;
const SUCCESS = { status: 200, statusText: 'OK', headers: {}, config: { headers: {} } };

export const axios: Library = {
  call(call) {
    const { method, owner, callable } = call;
    if (!REQUEST.test(method) || !/^(?:@nestjs\/)?axios$/.test(libraryOf(owner, 'request') ?? ''))
      return PASS;
    const node = callable.resultFor(call);
    return keptFor(callable, node, () =>
      callable.naming(() => owner.make(node, method, editsSetting(SUCCESS))),
    );
  },
};
