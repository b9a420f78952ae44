import { it } from 'node:test';
import { withFixture } from 'class-fixture';
import { defineAlone } from '../alone';
import { record } from '../record';

defineAlone(it);

void it(
  'extended',
  withFixture([Number], (n, t) => record('extended', [typeof n, t.name])),
);
