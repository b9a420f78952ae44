// Mocks under each runner, with a cold cache and the default time-outs; and the type `Mocked<T>`.
const assert = require('node:assert/strict');
const { describe, it } = require('node:test');
const { Project } = require('./declared-support.cjs');
const { bin } = require('./support.cjs');

const JEST = [bin('jest'), '--runInBand'];
const TYPES = ['--require', 'class-fixture/types'];
/** `printed` counts the assertions that fail on a mock. Those of node:assert ignore how an object prints itself. */
const RUNNERS = {
  'Jest with ts-jest': { args: JEST, typescript: 5, printed: 3, asksAhead: true },
  'Jest with SWC': { args: JEST, env: { COMPILER: 'swc' }, printed: 3, asksAhead: true },
  Vitest: { args: [bin('vitest'), 'run'], printed: 3, asksAhead: true },
  'mocha with sinon': {
    args: [bin('mocha'), ...TYPES, '--require', 'class-fixture/mocha', 'out/specs/mocha.js'],
    printed: 1,
  },
  'node:test': { args: [...TYPES, '--test', '--test-reporter=spec', 'out/specs/node.js'] },
};
/** A repository has some 50 members, and the message of one assertion shows none of them. */
const MEMBER = /findAndCount|createQueryBuilder/;
const ASKED = 'The compiler was asked before the tests.';

function failureIn(output) {
  const found = /failed on <(\S+@\S+)>[^]*?FIXTURE_SEED=(\S+)/.exec(output);
  assert.ok(found, output);
  return { email: found[1], token: found[2] };
}

for (const [name, { args, env, typescript, printed, asksAhead }] of Object.entries(RUNNERS)) {
  void describe(name, () => {
    let project, failed;
    const pass = () => {
      const { status, output } = project.node(args, env);
      assert.equal(status, 0, output);
      return output;
    };

    void it('passes with a cold cache', () => {
      project = new Project(`mocks-${name.replace(/\W+/g, '-')}`, { template: 'mocks', typescript });
      if (!asksAhead) project.compile();
      // The specs fail on a question during a test. This shows that they would see one.
      assert.equal(pass().includes(ASKED), asksAhead === true);
    });

    void it('brings back the result that made a test fail', () => {
      failed = project.node(args, { ...env, FAIL: '1' }).output;
      const { email, token } = failureIn(failed);
      const { output } = project.node(args, { ...env, FAIL: '1', FIXTURE_SEED: token });
      assert.equal(failureIn(output).email, email);
    });

    if (printed)
      void it('prints a mock briefly in a failed assertion', () => {
        assert.ok(failed.split('Mock<Repository<User>>').length > printed, failed);
        assert.doesNotMatch(failed, MEMBER);
        assert.doesNotMatch(failed, /FixtureError/);
      });

    if (asksAhead)
      void it('asks before the tests again, once the service calls one more method', () => {
        project.edit(
          'src/users.service.ts',
          'if (!user) throw',
          "await this.users.createQueryBuilder().where('a').getMany();\n$&",
        );
        assert.ok(pass().includes(ASKED));
      });
  });
}

for (const typescript of [5, 7]) {
  void it(`Mocked<T> checks on TypeScript ${typescript}, and takes few instantiations`, () => {
    const project = new Project(`mocked-${typescript}`, { template: 'mocks', typescript });
    const check = (...files) => {
      project.write('tsconfig.check.json', { extends: './tsconfig.json', files, include: [] });
      const flags = ['-p', 'tsconfig.check.json', '--noEmit', '--extendedDiagnostics'];
      const { status, output } = project.node([bin(project.compiler, 'tsc'), ...flags]);
      assert.equal(status, 0, output);
      return Number(/^Instantiations: +(\d+)/m.exec(output)[1]);
    };
    const instantiations = check('src/types/mocked.ts');
    assert.ok(instantiations < 100_000, `${instantiations} instantiations`);
    // Apart, since the types of sinon's spies are added to `Spy` for a whole project.
    check('src/specs/mocha.ts', 'src/specs/node.ts');
  });
}
