// Runs in a process of its own, and prints the milliseconds of one start and of class-validator's import.
type Library = typeof import('../../dist');

function timed(action: () => void): number {
  const start = performance.now();
  action();
  return performance.now() - start;
}

const STARTS: Record<string, () => number> = {
  /** Timed with reflect-metadata, which we load, and without the user's classes and their imports. */
  create() {
    const loading = timed(() => require('../../dist'));
    const { Order } = require('./order') as typeof import('./order');
    const { Fixture } = require('../../dist') as Library;
    return loading + timed(() => new Fixture().create(Order));
  },

  /** The import of `class-fixture/types` reads nothing yet, so the first `create` is timed with it. */
  types() {
    const { Fixture } = require('../../dist') as Library;
    const { Order } = require('./order') as typeof import('./order');
    return timed(() => {
      require('../../dist/types');
      new Fixture().create(Order);
    });
  },

  refusal() {
    const { Fixture, FixtureError } = require('../../dist') as Library;
    const { Contradiction } = require('./contradiction') as typeof import('./contradiction');
    const { throws } = require('node:assert') as typeof import('node:assert');
    return timed(() => throws(() => new Fixture().create(Contradiction), FixtureError));
  },
};

const theirs = timed(() => require('class-validator'));
console.log(JSON.stringify({ ours: STARTS[process.argv[2]](), theirs }));
