const assert = require('node:assert/strict');
const { copyFileSync, writeFileSync } = require('node:fs');
const path = require('node:path');
const { it } = require('node:test');
const { bin, HOME, node, run } = require('./support.cjs');

const TYPES = path.join(HOME, 'src/types');
const RESOLUTIONS = {
  'node16, from CommonJS': { module: 'node16', moduleResolution: 'node16' },
  'node16, from an ES module': { module: 'node16', moduleResolution: 'node16', extension: 'mts' },
  bundler: { module: 'esnext', moduleResolution: 'bundler' },
  node10: { module: 'commonjs', moduleResolution: 'node10' },
};

for (const file of ['usage', 'peers'])
  copyFileSync(path.join(TYPES, `${file}.ts`), path.join(TYPES, `${file}.mts`));

for (const compiler of ['typescript', 'typescript-7']) {
  const { version } = require(path.join(HOME, 'node_modules', compiler, 'package.json'));
  for (const [name, { extension = 'ts', ...resolution }] of Object.entries(RESOLUTIONS)) {
    // TypeScript 7 has no node10.
    if (name === 'node10' && compiler === 'typescript-7') continue;

    void it(`the types check on TypeScript ${version} with ${name}`, () => {
      const config = {
        extends: '../../tsconfig.json',
        compilerOptions: { ...resolution, types: ['node', 'mocha'], skipLibCheck: false, noEmit: true },
        files: [`usage.${extension}`, `peers.${extension}`],
        include: [],
      };
      writeFileSync(path.join(TYPES, 'tsconfig.json'), JSON.stringify(config));
      const { output } = run(process.execPath, [bin(compiler, 'tsc'), '-p', TYPES, '--listFiles']);
      assert.match(output, /class-fixture\/dist\/fixture\.d\.ts$/m);
      // Faults in other packages' declarations are theirs.
      const errors = output
        .split('\n')
        .filter((line) => /error TS/.test(line) && !/^node_modules\/(?!class-fixture\/)/.test(line));
      assert.deepEqual(errors, []);
    });
  }
}

for (const runner of ['jest', 'vitest']) {
  void it(`withFixture fits the types of ${runner}`, () => {
    node([bin('typescript-7', 'tsc'), '-p', `tsconfig.${runner}.json`]);
  });
}
