// class-fixture/types under each runner, each TypeScript and each form of tsconfig. A seed gives the same values
// under all. Each dimension is covered, and not their product.
const assert = require('node:assert/strict');
const fs = require('node:fs');
const { tmpdir } = require('node:os');
const nodePath = require('node:path');
const { before, describe, it } = require('node:test');
const { Project } = require('./declared-support.cjs');
const { bin, HOME, run } = require('./support.cjs');

const COMPILED = ['out/specs/node.js'];
const MOCHA = [bin('mocha')];
const JEST = [bin('jest')];
const AWAIT_LOAD = { AWAIT_LOAD: '1' };

let plain, expected;
before(() => {
  plain = new Project('plain', { typescript: 5 }).compile();
  expected = plain.values(COMPILED);
});

const assertSame = (project, args, env) => assert.deepEqual(project.values(args, env), expected);

void it('the values are of their types', () => {
  const { order, owner, other, tagged, twins, both } = expected;
  assert.ok(
    order.lines.every(({ quantity, unit }) => quantity >= 1 && quantity <= 9 && /^(kg|piece)$/.test(unit)),
  );
  assert.equal(typeof order.count, 'number');
  assert.match(
    `${order.status} ${order.page.first} ${order.stamp.by}`,
    /^(new|old) (web|shop) (clerk|machine)$/,
  );
  assert.match(order.address.zip, /^-?[\d.]+-[NS]$/);
  assert.deepEqual(Object.keys(order.totals), ['shop', 'web']);
  assert.equal(order.receipt.type, 'Buffer');
  assert.equal(typeof order.problem.property, 'string');
  assert.match(`${owner.pet.lives} ${other.rank} ${tagged.rank} ${tagged.tag}`, /^[79] [123] [123] [ab]$/);
  assert.deepEqual(twins, [{ side: 'left' }, { side: 'right' }]);
  assert.deepEqual(Object.keys(both[0]), ['street', 'zip']);
  assert.ok(both[1].every(({ kind }) => ['card', 'cash', 'voucher'].includes(kind)));
});

void describe('runners', () => {
  const RUNS = {
    'node --test': [['--test', ...COMPILED]],
    mocha: [[...MOCHA, '--require', 'class-fixture/types', 'out/specs/globals.js']],
    'mocha with ts-node': [
      [...MOCHA, '--require', 'ts-node/register/transpile-only', 'src/specs/globals.ts'],
    ],
    'tsx, which emits no metadata': [['--import', 'tsx', 'src/specs/node.ts']],
    'Jest with ts-jest': [[...JEST, '--runInBand']],
    'Jest with SWC and coverage': [[...JEST, '--coverage'], { COMPILER: 'swc' }],
    Vitest: [[bin('vitest'), 'run']],
    'Vitest without isolation': [
      [bin('vitest'), 'run', 'globals', '--no-isolate', '--no-file-parallelism', '--pool=threads'],
    ],
  };
  for (const [name, [args, env]] of Object.entries(RUNS)) void it(name, () => assertSame(plain, args, env));

  void it('a bundle with a source map', () => {
    const project = new Project('bundle').edit(
      'src/scenario.ts',
      'import type { Line, Page }',
      "import './models/line';\n$&",
    );
    project.write(
      'src/entry.ts',
      "import * as lines from './models/line';\nimport './specs/node';\nObject.assign(globalThis, { lines });",
    );
    require('esbuild').buildSync({
      entryPoints: [project.path('src/entry.ts')],
      outfile: project.path('bundle/main.js'),
      bundle: true,
      platform: 'node',
      packages: 'external',
      sourcemap: true,
    });
    assertSame(project, ['bundle/main.js']);
  });

  void it('the command', () => {
    const args = [bin('class-fixture'), 'out/models/other.js', 'Order', '--count', '20'];
    assert.match(plain.node(args).output, /class-fixture\/types/);
    const ranks = JSON.parse(plain.node([...args, '--types', '--seed', '1']).stdout).map(({ rank }) => rank);
    assert.deepEqual(new Set(ranks), new Set([1, 2, 3]));
  });
});

void describe('ES modules', () => {
  let modules;
  before(() => (modules = new Project('modules').asModules().compile()));

  void it('compiled', () => assertSame(modules, COMPILED, !process.features.require_module && AWAIT_LOAD));

  void it('under tsx, after load', () => {
    const args = ['--import', 'tsx', 'src/specs/node.ts'];
    assert.match(modules.node(args).output, /Order\.lines.*not loaded yet[^]*await fixture\.load/);
    assertSame(modules, args, AWAIT_LOAD);
  });

  void it("under Jest's ESM mode, after load", () => {
    const config = JSON.stringify({
      testRegex: 'out/specs/globals.js$',
      transform: {},
      cacheDirectory: '.jest-cache',
    });
    assertSame(modules, ['--experimental-vm-modules', ...JEST, '--config', config], AWAIT_LOAD);
  });

  void it('compiled with source maps', () => {
    assertSame(modules.compile('--sourceMap'), ['--enable-source-maps', ...COMPILED], AWAIT_LOAD);
  });
});

void describe('tsconfig', () => {
  void it('TypeScript 6: not strict, with no metadata, comments and a BOM, and with source maps', () => {
    const options = { strict: false, emitDecoratorMetadata: false, sourceMap: true };
    const project = new Project('loose', { typescript: 6, options });
    project.edit('tsconfig.json', /^\{(.*)\}$/, '\uFEFF// A comment\n{ /* and another */ $1, }');
    assertSame(project.compile(), COMPILED);
  });

  void it('TypeScript 7: extends, with paths and baseUrl', () => {
    const project = new Project('aliases');
    project
      .edit('src/models/order.ts', "'./line'", "'@models/line'")
      .edit('src/scenario.ts', "'./models/line'", "'models/line'");
    project.compile().write('config/base.json', {
      compilerOptions: { baseUrl: '../src', paths: { '@models/*': ['models/*'] } },
    });
    assertSame(project.edit('tsconfig.json', '{', '{"extends":"./config/base",'), COMPILED);
  });

  void it('project references', () => {
    const project = new Project('references');
    const { compilerOptions } = JSON.parse(project.read('tsconfig.json'));
    const composite = { ...compilerOptions, composite: true, rootDir: '.' };
    project.write('src/models/tsconfig.json', {
      compilerOptions: { ...composite, outDir: '../../out/models' },
      include: ['.', '../globals.d.ts'],
    });
    project.write('src/tsconfig.json', {
      compilerOptions: { ...composite, outDir: '../out' },
      exclude: ['models', 'specs/vitest*'],
      references: [{ path: './models' }],
    });
    project.write('tsconfig.json', { files: [], references: [{ path: './src' }] });
    assert.equal(project.node([bin('typescript-7', 'tsc'), '--build', '--noCheck']).status, 0);
    assertSame(project, COMPILED);
  });

  void it('none', () => {
    const project = new Project('none').compile();
    fs.rmSync(project.path('tsconfig.json'));
    assertSame(project, COMPILED);
  });
});

void it('says how to install TypeScript where there is none', (t) => {
  const folder = fs.realpathSync(fs.mkdtempSync(nodePath.join(tmpdir(), 'no-typescript-')));
  t.after(() => fs.rmSync(folder, { recursive: true }));
  for (const each of ['src', 'out', 'tsconfig.json', 'package.json'])
    fs.cpSync(plain.path(each), nodePath.join(folder, each), { recursive: true });
  fs.cpSync(
    nodePath.join(HOME, 'node_modules/class-fixture'),
    nodePath.join(folder, 'node_modules/class-fixture'),
    {
      recursive: true,
    },
  );
  for (const name of [
    'class-validator',
    'class-transformer',
    'reflect-metadata',
    'uuid',
    'jsonc-parser',
    '@eslint-community',
  ].filter((each) => fs.existsSync(nodePath.join(HOME, 'node_modules', each))))
    fs.symlinkSync(
      nodePath.join(HOME, 'node_modules', name),
      nodePath.join(folder, 'node_modules', name),
      'junction',
    );
  const { output } = run(process.execPath, COMPILED, { cwd: folder });
  assert.match(output, /"typescript", which is not installed[^]*npm install --save-dev typescript/);
});

void it('a package with two builds gives the class of the build that the test gets', () => {
  const project = new Project('dual');
  const exports = { types: './index.d.ts', import: './index.mjs', require: './index.js' };
  project.write('node_modules/dual/package.json', { exports });
  project.write('node_modules/dual/index.d.ts', "export declare class Part { size: 'big' }");
  project.write('node_modules/dual/index.js', 'exports.Part = class Part {};');
  project.write('node_modules/dual/index.mjs', 'export class Part {}');
  for (const [extension, load] of [
    ['cts', "require('dual')"],
    ['mts', "await import('dual')"],
  ]) {
    project.write(
      `src/dual.${extension}`,
      `import 'class-fixture/types';
       import { Fixture } from 'class-fixture';
       import type { Part } from 'dual';
       export class Whole { part!: Part }
       const fixture = new Fixture();
       void fixture.load(Whole).then(async () => {
         const { part } = fixture.create(Whole);
         console.log(part instanceof (${load}).Part, part.size);
       });`,
    );
  }
  project.compile('--module', 'node16');
  for (const script of ['out/dual.cjs', 'out/dual.mjs'])
    assert.equal(project.node([script]).output, 'true big\n');
});

void it("V8's coverage is the same with and without it", () => {
  const project = new Project('coverage');
  project.write(
    'src/covered.ts',
    `import { Fixture } from 'class-fixture';
     import { IsInt } from 'class-validator';
     class Child { @IsInt() n: number; }
     class Parent { @IsInt() n: number; child: Child; }
     function sign(n: number) { return n < 0 ? -1 : 1; }
     sign(1); new Fixture().create(Parent); sign(2);`,
  );
  const counts = (folder, ...flags) => {
    assert.equal(
      project.node([...flags, '--import', 'tsx', 'src/covered.ts'], { NODE_V8_COVERAGE: folder }).status,
      0,
    );
    const scripts = fs
      .readdirSync(project.path(folder))
      .flatMap((file) => JSON.parse(project.read(`${folder}/${file}`)).result);
    assert.ok(!scripts.some(({ url }) => url.includes('describe-types')));
    return scripts
      .find(({ url }) => url.endsWith('covered.ts'))
      .functions.find(({ functionName }) => functionName === 'sign');
  };
  const without = counts('.without');
  assert.deepEqual(
    without.ranges.map(({ count }) => count),
    [2, 0],
  );
  assert.deepEqual(counts('.with', '--require', 'class-fixture/types'), without);
});
