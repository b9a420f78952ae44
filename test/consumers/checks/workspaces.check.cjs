// class-fixture/types in the workspaces of pnpm and of Yarn's Plug'n'Play, which lay packages out in their own ways.
const assert = require('node:assert/strict');
const fs = require('node:fs');
const nodePath = require('node:path');
const { it } = require('node:test');
const { bin, HOME, node, run, succeed } = require('./support.cjs');

const REGISTRY = succeed('npm', ['config', 'get', 'registry']).trim();
const versionsOf = (...names) =>
  Object.fromEntries(
    names.map((name) => [
      name,
      JSON.parse(fs.readFileSync(nodePath.join(HOME, 'node_modules', name, 'package.json'), 'utf8')).version,
    ]),
  );
const compilerOptions = {
  module: 'node16',
  target: 'es2022',
  declaration: true,
  rootDir: 'src',
  outDir: 'dist',
  types: [],
};

const FILES = {
  'package.json': { private: true, workspaces: ['packages/*'] },
  'packages/models/package.json': { name: 'models', exports: { './*': './dist/*.js' } },
  'packages/models/tsconfig.json': { compilerOptions },
  'packages/models/src/line.ts': "export class Line { unit!: 'kg' }",
  'packages/app/package.json': {
    name: 'app',
    dependencies: {
      ...versionsOf('class-transformer', 'class-validator', 'reflect-metadata', 'typescript'),
      'class-fixture': 'file:../../class-fixture.tgz',
      models: 'workspace:*',
    },
  },
  // The comment takes a parser that is loaded only then.
  'packages/app/tsconfig.json': `// The application\n${JSON.stringify({ compilerOptions })}`,
  'packages/app/src/main.ts': `import 'class-fixture/types';
    import { Fixture } from 'class-fixture';
    import type { ValidationOptions } from 'class-validator';
    import type { Line } from 'models/line';
    export class Order { line!: Line; options!: Required<Pick<ValidationOptions, 'each'>> }
    const { line, options } = new Fixture().create(Order);
    console.log(line.constructor.name, line.unit, typeof options.each);`,
};

/** Outside the folder of the other checks, so that none of their packages can be found from it. */
function workspace(name, files) {
  const folder = nodePath.join(HOME, '..', name);
  for (const [file, content] of Object.entries({ ...FILES, ...files })) {
    const path = nodePath.join(folder, file);
    fs.mkdirSync(nodePath.dirname(path), { recursive: true });
    fs.writeFileSync(path, typeof content === 'string' ? content : JSON.stringify(content));
  }
  fs.copyFileSync(nodePath.join(HOME, 'class-fixture.tgz'), nodePath.join(folder, 'class-fixture.tgz'));
  return folder;
}

/** @param runner What runs a script of the application. */
function assertTypesAreRead(folder, runner, env) {
  const packageAt = (name) => nodePath.join(folder, 'packages', name);
  const build = (name) => node([bin('typescript-7', 'tsc'), '--noCheck', '-p', packageAt(name)]);
  const output = () =>
    run(process.execPath, [...runner, 'dist/main.js'], { cwd: packageAt('app'), env }).output;
  build('app');
  assert.equal(output(), 'String undefined boolean\n', 'before the other package is built');
  build('models');
  assert.equal(output(), 'Line kg boolean\n');
  assert.equal(output(), 'Line kg boolean\n', 'from the cache');
}

void it('a pnpm workspace', () => {
  const folder = workspace('pnpm', { 'pnpm-workspace.yaml': "packages: ['packages/*']" });
  const flags = ['--no-frozen-lockfile', '--ignore-scripts', '--store-dir', nodePath.join(folder, '.store')];
  node([bin('pnpm'), 'install', ...flags], { cwd: folder });
  assertTypesAreRead(folder, []);
  assert.ok(fs.existsSync(nodePath.join(folder, 'packages/app/node_modules/.cache/class-fixture')));
});

void it("Yarn's Plug'n'Play, with no node_modules folder", () => {
  const folder = workspace('yarn', { 'yarn.lock': '' });
  const yarn = bin('@yarnpkg/cli-dist', 'yarn');
  const env = {
    YARN_NPM_REGISTRY_SERVER: REGISTRY,
    YARN_GLOBAL_FOLDER: nodePath.join(folder, '.yarn/global'),
    YARN_ENABLE_TELEMETRY: '0',
    YARN_ENABLE_IMMUTABLE_INSTALLS: '0',
    YARN_ENABLE_SCRIPTS: '0',
  };
  node([yarn, 'install'], { cwd: folder, env });
  assertTypesAreRead(folder, [yarn, 'node'], env);
  const paths = fs.readdirSync(folder, { recursive: true, encoding: 'utf8' });
  assert.deepEqual(
    paths.filter((path) => path.includes('node_modules')),
    [],
  );
  assert.ok(paths.includes(nodePath.normalize('.yarn/.cache/class-fixture')));
});
