// Runs in a process of its own, and prints two times in milliseconds.
function timed(action: () => void): number {
  const start = performance.now();
  action();
  return performance.now() - start;
}

const theirs = timed(() => require('class-validator'));
// Ours is timed with reflect-metadata, which it loads, and without the user's classes and their imports.
let ours = timed(() => require('../../dist'));
const { Order } = require('./order') as typeof import('./order');
const { Fixture } = require('../../dist') as typeof import('../../dist');
ours += timed(() => new Fixture().create(Order));
console.log(JSON.stringify({ ours, theirs }));
