import { it, type TestContext } from 'vitest';
import { withFixture } from 'class-fixture';
import { record } from '../record';
import { defineAlone } from '../alone';

defineAlone(it);

// With fixtures of its own, Vitest parses a test's first parameter.
it.extend({ port: 80 })(
  'extended',
  withFixture([Number], (n, context: TestContext) => record('extended', [typeof n, context.task.name])),
);
