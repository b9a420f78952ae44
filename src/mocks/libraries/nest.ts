// Nest's `ExecutionContext`. It has one request and one response, whichever type each caller asks for them by.
import { FixtureError } from '../../errors';
import type { TypeNode } from '../../model/type-tree';
import { declarations } from '../../readers/declarations';
import { behaviourOf, essenceOf } from '../services';
import { keptFor, type Library, type MethodCall, type MockedOwner, PASS } from './library';

const EXPRESS_TYPES: Record<string, string> = { getRequest: 'Request', getResponse: 'Response' };

export const nest: Library = {
  call(call) {
    if (call.library !== '@nestjs/common') return PASS;
    if (call.method === 'getType') return 'http';
    return Object.hasOwn(EXPRESS_TYPES, call.method) ? messageFor(call) : PASS;
  },
};

function expressType(name: string): TypeNode | undefined {
  return declarations.reader?.exportOf('@types/express/index.d.ts', name);
}

/** For Nest's token `REQUEST`, where it is injected as `any`. Undefined where Express's types aren't installed. */
export function untypedRequest(mock: (node: TypeNode) => MockedOwner): object | undefined {
  const node = expressType('Request');
  const request = node && mock(node).value;
  // Under GraphQL, the same token gives a context that holds the request.
  return (
    request && Object.defineProperty(request, 'req', { value: request, writable: true, configurable: true })
  );
}

function messageFor(call: MethodCall): unknown {
  const { owner, method, callable } = call;
  const asked = essenceOf(callable.resultFor(call));
  return callable.naming(() => {
    const node = behaviourOf(asked) ? asked : expressType(EXPRESS_TYPES[method]);
    const members = node && behaviourOf(node)?.members();
    if (!node || !members)
      throw new FixtureError(
        'NO_METADATA',
        'the call gives it no type, and @types/express is not installed.',
        {
          fix: `Install that, or name the type: ${method}<${EXPRESS_TYPES[method]}>()`,
        },
      );
    const message = keptFor(owner, method, () => owner.another(node, method));
    message.add(members);
    return message.value;
  });
}
