/** What `await`, JSON, Node's printer and the test runners look for to tell what kind of object they have. */
const PROBES = new Set([
  ...['then', 'toJSON', 'inspect', 'asymmetricMatch', 'jasmineToString', 'toAsymmetricMatcher'],
  ...['length', 'size', 'name', 'message', 'stack', 'cause', 'errors', 'href', 'prototype'],
  ...['nodeType', 'tagName', 'hasAttribute', 'calls', 'mock', 'isSinonProxy'],
]);

/** Whether a member that is read off an object of an unknown type is likely to be wanted as a method. */
export function isMethodName(name: string): boolean {
  return /^[a-z]/i.test(name) && !PROBES.has(name);
}
