const assert = require('node:assert/strict');
const { cpSync, mkdirSync, readFileSync, symlinkSync, writeFileSync } = require('node:fs');
const path = require('node:path');
const { it } = require('node:test');
const { pathToFileURL } = require('node:url');
const { buildSync } = require('esbuild');
const { bin, HOME, node, run, succeed } = require('./support.cjs');

const manifest = require('class-fixture/package.json');
const TARBALL = path.join(HOME, 'class-fixture.tgz');
/** The set-up files of Jest and Vitest load only inside their runners. */
const ENTRIES = Object.keys(manifest.exports)
  .filter((entry) => !/jest|vitest|json/.test(entry))
  .map((entry) => `class-fixture${entry.slice(1)}`);

/** A project beside this one, so that Node finds none of this one's packages from it. */
function project(name) {
  const folder = path.join(HOME, '..', name);
  mkdirSync(path.join(folder, 'node_modules'), { recursive: true });
  cpSync(path.join(HOME, 'out'), path.join(folder, 'out'), { recursive: true });
  writeFileSync(path.join(folder, 'package.json'), '{ "private": true }');
  return folder;
}

function assertCreates(args, options) {
  assert.equal(node(args, options), 'all valid\n');
}

for (const entry of ENTRIES) {
  void it(`an ES module can import by name all that ${entry} gives to require`, async () => {
    const [required, imported] = [require(entry), await import(entry)];
    assert.notEqual(Object.keys(required).length, 0);
    for (const name of Object.keys(required))
      assert.equal(typeof imported[name], typeof required[name], name);
  });

  void it(`the bundler adds no name to ${entry}`, () => {
    const report = readFileSync(path.join(HOME, 'api-report.txt'), 'utf8').split(/\r?\n/);
    for (const name of Object.keys(require(entry))) assert.ok(report.includes(`${entry} ${name}`), name);
  });
}

void it('runs as CommonJS', () => assertCreates(['out/plain/create.js']));

void it('runs as an ES module', () => {
  cpSync(path.join(HOME, 'src/order.ts'), path.join(HOME, 'esm/order.mts'));
  const program = readFileSync(path.join(HOME, 'src/plain/create.ts'), 'utf8');
  writeFileSync(path.join(HOME, 'esm/create.mts'), program.replace('../order', './order.mjs'));
  const config = {
    extends: '../tsconfig.json',
    compilerOptions: { rootDir: '.', outDir: '.' },
    files: ['create.mts'],
    include: [],
  };
  writeFileSync(path.join(HOME, 'esm/tsconfig.json'), JSON.stringify(config));
  node([bin('typescript-7', 'tsc'), '-p', 'esm']);
  assertCreates(['esm/create.mjs']);
});

void it('has a command', () => {
  const command = path.join(HOME, 'node_modules/.bin/class-fixture');
  assert.equal(JSON.parse(succeed(command, ['out/order.js', 'Order', '--count', '4'])).length, 4);
});

void it('says where the Jest set-up file belongs', () => {
  assert.match(run(process.execPath, ['-r', 'class-fixture/jest', '-e', '']).output, /setupFilesAfterEnv/);
});

for (const version of ['0.13', '0.14']) {
  void it(`works with class-validator ${version}, and no optional peer`, () => {
    const folder = project(`validator-${version}`);
    const place = (name) => path.join(folder, 'node_modules', name);
    const installed = (name) => path.join(HOME, 'node_modules', name);
    cpSync(installed('class-fixture'), place('class-fixture'), { recursive: true });
    mkdirSync(place('@eslint-community'));
    for (const name of ['class-transformer', 'reflect-metadata', ...Object.keys(manifest.dependencies)])
      symlinkSync(installed(name), place(name), 'junction');
    symlinkSync(installed(`class-validator-${version}`), place('class-validator'), 'junction');
    const found = node(['-p', "require('class-validator/package.json').version"], { cwd: folder });
    assert.ok(found.startsWith(`${version}.`), found);
    assertCreates(['out/plain/create.js'], { cwd: folder });
  });
}

void it('installs from a git URL', () => {
  const folder = project('from-git');
  const url = `git+${pathToFileURL(path.join(HOME, '../repository')).href}`;
  succeed('npm', ['install', '--prefer-offline', '--no-audit', '--no-fund', url], { cwd: folder });
  assertCreates(['out/plain/create.js'], { cwd: folder });
});

void it('under tsx, validators alone settle the types', () => {
  assertCreates([bin('tsx'), 'src/plain/create.ts']);
});

void it('under tsx, a class with nothing to go by says what to do', () => {
  const { status, output } = run(process.execPath, [bin('tsx'), 'src/plain/no-metadata.ts']);
  assert.notEqual(status, 0, output);
  assert.match(output, /FixtureError: Cannot create Untyped[^]*emitDecoratorMetadata/);
});

for (const minify of [false, true]) {
  void it(`finds @Type in a${minify ? ' minified' : ''} bundle with class-transformer's ESM build`, () => {
    // Outside the project, the bundle has no package to fall back on.
    const outfile = path.join(HOME, '../bundle/create.cjs');
    const { metafile } = buildSync({
      absWorkingDir: HOME,
      entryPoints: ['out/plain/create.js'],
      outfile,
      bundle: true,
      minify,
      platform: 'node',
      mainFields: ['module', 'main'],
      metafile: true,
    });
    assert.ok('node_modules/class-transformer/esm5/storage.js' in metafile.inputs);
    assertCreates([outfile], { cwd: path.join(outfile, '..') });
  });
}

/** Calls into each part that is loaded at its first use. */
const LAZY_PARTS = `
  const { Order } = require('./out/order');
  const { IsIBAN, ValidateBy } = require('class-validator');
  const useLazyParts = ({ Fixture, Gen, gen }) => {
    class Account {}
    IsIBAN()(Account.prototype, 'iban');
    ValidateBy({ name: 'isEven', validator: { validate: (n) => n === 2 } })(Account.prototype, 'n');
    const fixture = new Fixture({ values: 'plausible' });
    fixture.create(Account);
    fixture.createPayload(Order);
    fixture.invalidCases(Order);
    if (!(gen.pattern(/a+/) instanceof Gen)) throw new Error('There are two copies of Gen.');
  };`;
const LOADED = `Object.keys(require.cache).filter((file) => /node_modules.class-fixture.dist/.test(file))`;

void it('loads no part that a plain create has no use for', () => {
  const script = `const { Fixture } = require('class-fixture'); new Fixture().create(String); ${LOADED}.join('\\n')`;
  const files = node(['-p', script]).trim().split('\n');
  const sources = files.flatMap((file) => JSON.parse(readFileSync(`${file}.map`, 'utf8')).sources).join('\n');
  assert.match(sources, /src\/fixture\.ts/);
  assert.doesNotMatch(
    sources,
    /src\/(readers\/declared|pattern\/search|search|entities|payload|integrations)\//,
  );
});

void it('under Jest, loads nothing after the registry of modules is reset', () => {
  const script = `${LAZY_PARTS}
    const library = require('class-fixture');
    for (const file of ${LOADED}) delete require.cache[file];
    useLazyParts(library);
    ${LOADED}.join()`;
  assert.equal(node(['-p', script], { env: { JEST_WORKER_ID: '1' } }), '\n');
});

void it('has one copy of its state in a bundle of several entry points', () => {
  const outfile = path.join(HOME, '../bundle/entries.cjs');
  const contents = `${LAZY_PARTS}
    const library = require('class-fixture');
    const { sample } = require('fast-check');
    const { toArbitrary } = require('class-fixture/fast-check');
    useLazyParts(library);
    const builder = new library.Fixture().customize(Order, (b) => b.with('items.0.quantity', 7)).build(Order);
    console.log(sample(toArbitrary(builder), 1)[0].items[0].quantity);`;
  buildSync({ stdin: { contents, resolveDir: HOME }, outfile, bundle: true, platform: 'node' });
  assert.equal(node([outfile], { cwd: path.join(outfile, '..') }), '7\n');
});

void it('has a command that runs where no peer is installed beside it', () => {
  const copy = path.join(project('no-peers'), 'node_modules/class-fixture');
  cpSync(path.join(HOME, 'node_modules/class-fixture'), copy, { recursive: true });
  const records = node([
    path.join(copy, manifest.bin['class-fixture']),
    'out/order.js',
    'Order',
    '--count',
    '2',
  ]);
  assert.equal(JSON.parse(records).length, 2);
});

void it('has source maps that lead a stack trace to the source', () => {
  const script = "new (require('class-fixture').Fixture)({ seed: {} })";
  const { output } = run(process.execPath, ['--enable-source-maps', '-e', script]);
  assert.match(output, /class-fixture.src.api.options\.ts:\d+/);
});

void it('passes publint', () => void node([bin('publint'), 'run', TARBALL, '--strict']));

void it('passes arethetypeswrong', () => {
  const attw = [bin('@arethetypeswrong/cli', 'attw'), TARBALL, '--no-definitely-typed'];
  node([...attw, '--exclude-entrypoints', 'vitest']);
  // Vitest itself can't be required.
  node([...attw, '--entrypoints', 'vitest', '--profile', 'esm-only']);
});
