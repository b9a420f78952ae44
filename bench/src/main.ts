// Runs each file of measures/ in a process of its own, so that none is slowed by what another has loaded.
//   npm run bench [-- name…]
import { execFileSync } from 'node:child_process';
import { cpus } from 'node:os';
import { join } from 'node:path';

const MEASURES = [
  'create',
  'declared',
  'plausible',
  'payload',
  'schemas',
  'mocks',
  'subclasses',
  'starts',
  'stream',
];

const chosen = process.argv.slice(2);
const unknown = chosen.find((name) => !MEASURES.includes(name));
if (unknown) throw new Error(`There is no measure "${unknown}". Choose among ${MEASURES.join(', ')}.`);

console.log(`Node ${process.version}, ${cpus().length} cores of ${cpus()[0].model}`);
for (const name of chosen.length > 0 ? chosen : MEASURES) {
  console.log();
  execFileSync(process.execPath, ['--expose-gc', join(__dirname, 'measures', name)], {
    // `class-fixture/types` describes the project of the working directory.
    cwd: join(__dirname, '..'),
    stdio: 'inherit',
  });
}
