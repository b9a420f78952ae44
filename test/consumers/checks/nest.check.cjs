const assert = require('node:assert/strict');
const { it } = require('node:test');
const { bin, node } = require('./support.cjs');

void it('a NestJS app takes every payload, and refuses every invalid one', () => {
  const flags = ['--require', 'class-fixture/mocha', '--timeout', '60000'];
  assert.match(node([bin('mocha'), ...flags, 'out/nest/orders.spec.js']), /\b4 passing/);
});
