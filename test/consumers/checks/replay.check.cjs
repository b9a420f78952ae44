const assert = require('node:assert/strict');
const { readFileSync, writeFileSync } = require('node:fs');
const path = require('node:path');
const { before, describe, it } = require('node:test');
const { bin, HOME, run } = require('./support.cjs');

const RECORD = path.join(HOME, 'record.ndjson');

// Each gives Node's arguments for some spec files, a title to filter by, and whether the set-up file is on.
const mocha =
  (...flags) =>
  (files, title, hasSetup) => [
    bin('mocha'),
    ...flags,
    ...(hasSetup ? ['--require', 'class-fixture/mocha'] : []),
    ...(title ? ['--grep', title] : []),
    ...files.map((file) => `out/replay/mocha/${file}.spec.js`),
  ];
const filtering =
  (...command) =>
  (files, title) => [...command, ...files.map((file) => `/${file}.spec`), ...(title ? ['-t', title] : [])];
const nodeTest = (files, title) => [
  '--test',
  '--test-reporter=spec',
  ...(title ? [`--test-name-pattern=${title}`] : []),
  ...files.map((file) => `out/replay/node/${file}.spec.js`),
];

const SERIAL = ['plain', 'late', 'injected', 'faked', 'retried', 'before-all', 'after-each'];
const ALL = [...SERIAL, 'first', 'second'];
const RUNNERS = {
  mocha: { args: mocha(), failing: SERIAL },
  'mocha --parallel': { args: mocha('--parallel', '--jobs', '2'), failing: SERIAL, replayed: ['plain'] },
  'Jest with SWC': { args: filtering(bin('jest')), env: { COMPILER: 'swc' }, failing: ALL },
  'Jest with ts-jest': {
    args: filtering(bin('jest')),
    env: { COMPILER: 'ts-jest' },
    failing: ALL,
    replayed: ['plain'],
  },
  Vitest: { args: filtering(bin('vitest'), 'run'), failing: ALL },
};

function test({ args, env }, files, { title, token, hasSetup = true } = {}) {
  writeFileSync(RECORD, '');
  const { status, output } = run(process.execPath, args(files, title, hasSetup), {
    env: { ...env, RECORD, ...(token && { FIXTURE_SEED: token }), ...(!hasSetup && { NO_SETUP: '1' }) },
  });
  const records = readFileSync(RECORD, 'utf8').split('\n').filter(Boolean).map(JSON.parse);
  return {
    status,
    output,
    /** What each try of a test saw. */
    seen(name) {
      const tries = records.filter(([each]) => each === name).map(([, values]) => values);
      assert.notEqual(tries.length, 0, `${name} did not run:\n${output}`);
      return tries;
    },
    tokenOf(name) {
      const hint = new RegExp(`failed <${name}>(?:(?!failed <)[^])*?FIXTURE_SEED=(\\S+)`, 'g');
      const found = [...output.matchAll(hint)].at(-1);
      assert.ok(found, `${name} printed no token:\n${output}`);
      return found[1];
    },
  };
}

function assertReplays(runner, first, name, files, options) {
  const again = test(runner, files, { ...options, token: first.tokenOf(name) });
  assert.notEqual(again.status, 0);
  assert.deepEqual(again.seen(name), first.seen(name));
  return again;
}

for (const [name, runner] of Object.entries(RUNNERS)) {
  void describe(`${name}, with the set-up file`, () => {
    let first;
    before(() => (first = test(runner, ['a', 'b'])));

    void it('prints a token for each failure', () => {
      assert.notEqual(first.status, 0);
      for (const kind of runner.failing) for (const file of ['a', 'b']) first.tokenOf(`${file}-${kind}`);
    });

    void it('gives each test, twin and retry its own values', () => {
      const names = ['a-passes', 'a-twin1', 'a-twin2', 'a-retried', 'b-passes', 'b-twin1', 'b-retried'];
      const tries = names.flatMap((each) => first.seen(each));
      assert.equal(tries.length, names.length + 2);
      const values = tries.flatMap(({ own }) => own.flat().map((value) => value.id ?? value));
      assert.equal(new Set(values).size, values.length);
    });

    void it('resets neither sequence nor unique between tests', () => {
      const tries = ['passes', 'twin1', 'twin2', 'plain', 'retried'].flatMap((each) =>
        first.seen(`b-${each}`),
      );
      for (const values of [tries.flatMap(({ rows }) => rows), tries.flatMap(({ seats }) => seats)])
        assert.equal(new Set(values).size, values.length);
    });

    for (const kind of runner.replayed ?? runner.failing) {
      void it(`replays "${kind}" alone`, () => {
        assertReplays(runner, first, `b-${kind}`, ['b'], { title: `b-${kind}` });
      });
    }

    void it('replays a test with the rest', () => {
      const again = assertReplays(runner, first, 'b-plain', ['a', 'b']);
      assert.notDeepEqual(again.seen('a-plain')[0].own, again.seen('b-plain')[0].own);
    });

    void it('draws other values without the token', () => {
      const again = test(runner, ['b'], { title: 'b-plain' });
      assert.notEqual(again.seen('b-plain')[0].own[1].id, first.seen('b-plain')[0].own[1].id);
    });

    void it('prints nothing for a test that passes or draws nothing', () => {
      const { output } = test(runner, ['quiet']);
      assert.match(output, /failed <nothing>/);
      assert.doesNotMatch(output, /FIXTURE_SEED/);
    });

    void it('refuses a token that is cut short', () => {
      const { status, output } = test(runner, ['quiet'], { token: first.tokenOf('b-plain').slice(0, -2) });
      assert.notEqual(status, 0);
      assert.match(output, /FIXTURE_SEED is ".*", which is not a token/);
    });
  });
}

const ALONE = { mocha: RUNNERS.mocha, Jest: RUNNERS['Jest with SWC'], Vitest: RUNNERS.Vitest };

for (const [name, runner] of Object.entries({ ...ALONE, 'node:test': { args: nodeTest } })) {
  void it(`${name}: withFixture replays with no set-up file`, () => {
    const first = test(runner, ['alone'], { hasSetup: false });
    assert.equal(first.seen('sync')[0].length, 2);
    assert.notEqual(first.seen('sync')[0][0].id, first.seen('passes')[0][0].id);
    assertReplays(runner, first, 'awaits', ['alone'], { title: 'awaits', hasSetup: false });
    const again = assertReplays(runner, first, 'sync', ['alone'], { hasSetup: false });
    assert.notEqual(again.seen('sync')[0][0].id, again.seen('passes')[0][0].id);
    if (name === 'Vitest' || name === 'node:test')
      assert.deepEqual(first.seen('extended'), [['number', 'extended']]);
  });
}

for (const hasSetup of [true, false]) {
  void it(`a decorated suite replays ${hasSetup ? 'with' : 'without'} --require`, () => {
    const first = test(RUNNERS.mocha, ['decorated'], { hasSetup });
    assert.deepEqual(first.seen('hello'), first.seen('foo'));
    for (const title of ['totals', 'hello'])
      assertReplays(RUNNERS.mocha, first, title, ['decorated'], { title, hasSetup });
  });
}

void it('Vitest replays either file where they share their modules', () => {
  const runner = { args: filtering(bin('vitest'), 'run', '--no-isolate', '--no-file-parallelism') };
  const first = test(runner, ['a', 'b']);
  for (const file of ['a', 'b'])
    assertReplays(runner, first, `${file}-plain`, [file], { title: `${file}-plain` });
});

void it('Jest with resetModules creates, and replays', () => {
  const runner = { args: filtering(bin('jest'), '--resetModules'), env: { COMPILER: 'swc' } };
  const { status, output } = test(runner, ['reset']);
  assert.equal(status, 0, output);
  assertReplays(runner, test(runner, ['b']), 'b-injected', ['b'], { title: 'b-injected' });
});
