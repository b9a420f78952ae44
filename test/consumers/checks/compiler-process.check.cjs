// The process in which class-fixture/types runs the compiler: no test waits for it at the cost of its time-out, workers
// share its work, it sees edits, and it ends with the run.
const assert = require('node:assert/strict');
const { execFileSync } = require('node:child_process');
const fs = require('node:fs');
const { describe, it } = require('node:test');
const { Project } = require('./declared-support.cjs');
const { bin, until } = require('./support.cjs');

const MOCHA = [bin('mocha'), '--require', 'tsx/cjs'];
const JEST = [bin('jest'), '--runInBand'];
const VITEST = [bin('vitest'), '--globals', '--pool=threads'];
const TYPES = 'class-fixture/types';
const PRELUDE = `import { ok } from 'node:assert';
  import { appendFileSync } from 'node:fs';
  import { Fixture } from 'class-fixture';
  const note = (line: string) => appendFileSync('.notes', line + '\\n');\n`;

const notesOf = (project) => (fs.existsSync(project.path('.notes')) ? project.read('.notes') : '');

function notesOfRun(project, args) {
  const { status, output } = project.write('.notes', '').node(args);
  assert.equal(status, 0, output);
  return notesOf(project);
}

function withJest(project, settings) {
  const transform = { '\\.ts$': '@swc/jest' };
  const config = { testRegex: 'spec.ts$', cacheDirectory: project.path('.jest-cache') };
  return [...JEST, '--config', JSON.stringify({ ...config, transform, ...settings })];
}

function withVitest(project, settings) {
  project.write('vitest.config.mjs', `export default ${JSON.stringify({ test: settings })}`);
  return VITEST;
}

/**
 * Puts a TypeScript into the project that notes each question and each program.
 * @param delay How many milliseconds it adds to the first program.
 */
function watchCompiler(project, delay = 0) {
  fs.rmSync(project.path('node_modules/typescript'));
  return project.write('node_modules/typescript/package.json', { version: '5.9.0' }).write(
    'node_modules/typescript/index.js',
    `const real = require(${JSON.stringify(require.resolve('typescript'))});
     const note = (line) => require('node:fs').appendFileSync(${JSON.stringify(project.path('.notes'))}, line + '\\n');
     let delay = ${delay};
     note('asked');
     process.on('message', () => note('asked'));
     module.exports = {
       ...real,
       createProgram(...values) {
         note('program');
         Atomics.wait(new Int32Array(new SharedArrayBuffer(4)), 0, 0, delay);
         delay = 0;
         return real.createProgram(...values);
       },
     };`,
  );
}

void describe('with a cold cache', () => {
  /** A spec that gets at types in each way, two other packages, and a set-up file whose hook makes data. */
  function workspace(name) {
    const project = new Project(name, { typescript: 5 });
    const compilerOptions = {
      declaration: true,
      outDir: 'dist',
      rootDir: 'src',
      module: 'commonjs',
      types: [],
    };
    for (const [each, main] of Object.entries({ built: 'dist/index.js', source: 'src/index.ts' })) {
      project
        .write(`packages/${each}/package.json`, { name: each, main })
        .write(`packages/${each}/tsconfig.json`, { compilerOptions })
        .write(`packages/${each}/src/index.ts`, "export * from './whole';")
        .write(`packages/${each}/src/part.ts`, `export class Part { from!: '${each}' }`)
        .write(
          `packages/${each}/src/whole.ts`,
          "import type { Part } from './part';\nexport class Whole { part!: Part }",
        );
      fs.symlinkSync(project.path(`packages/${each}`), project.path(`node_modules/${each}`), 'junction');
    }
    return project
      .compile('-p', 'packages/built')
      .write('src/line.ts', "export class Line { from!: 'line' }")
      .write('src/order.ts', "import type { Line } from './line';\nexport class Order { part!: Line }")
      .write('src/seed.ts', "export class Seed { kind!: 'seed' }")
      .write(
        'src/set-up.ts',
        `${PRELUDE} import { Seed } from './seed';
         const hook = () => { note('begin'); ok(new Fixture().create(Seed).kind === 'seed'); note('end'); };
         export const mochaHooks = { beforeEach: hook };
         if ('beforeAll' in globalThis) beforeAll(hook);`,
      )
      .write(
        'src/cold.spec.ts',
        `import { typeOf } from '${TYPES}'; ${PRELUDE}
         import { ValidationError } from 'class-validator';
         import { Whole as Built } from 'built';
         import { Whole as Source } from 'source';
         import { Order } from './order';
         it('makes data', () => {
           note('begin');
           class Local { part!: { from: 'local' } }
           const fixture = new Fixture();
           const made = [Order, Local, Built, Source].map((type) => fixture.create(type).part.from);
           note([...made, fixture.create(typeOf<'call'>()), typeof fixture.create(ValidationError).property].join());
         });`,
      );
  }

  const MADE = 'line,local,built,source,call,string';
  const HOOK = './src/set-up.ts';
  const BEFOREHAND = {
    'Jest, with set-up files': (project) =>
      withJest(project, { setupFiles: [TYPES], setupFilesAfterEnv: ['class-fixture/jest', HOOK] }),
    'Jest, with a bare import': (project) => withJest(project, {}),
    'Vitest, with set-up files': (project) => [
      ...withVitest(project, { setupFiles: ['class-fixture/vitest', TYPES, HOOK] }),
      'run',
    ],
    'Vitest, with a bare import': (project) => [...withVitest(project, {}), 'run'],
  };
  Object.entries(BEFOREHAND).forEach(([name, argsFor], index) => {
    void it(`no test or hook asks the compiler under ${name}`, () => {
      const project = watchCompiler(workspace(`beforehand-${index}`));
      assert.equal(
        notesOfRun(project, argsFor(project)).replace(/^(asked\n|program\n)+/, 'compiler\n'),
        `compiler\n${name.includes('bare') ? '' : 'begin\nend\n'}begin\n${MADE}\n`,
      );
    });
  });

  const REQUIRED = ['--require', TYPES, '--require', 'class-fixture/mocha'];
  const EXTENDED = {
    'with set-up files and a hook': [...REQUIRED, '--require', HOOK],
    'in parallel': [...REQUIRED, '--parallel', '--jobs', '2'],
    'with a bare import': [],
  };
  Object.entries(EXTENDED).forEach(([name, flags], index) => {
    void it(`a compiler that takes longer than mocha's limit fails nothing, ${name}`, () => {
      const project = watchCompiler(workspace(`extended-${index}`), 2500);
      const notes = notesOfRun(project, [...MOCHA, ...flags, 'src/cold.spec.ts']);
      assert.match(notes, new RegExp(`^begin\n(asked\n)+program\n[^]*${MADE}\n$`));
    });
  });
});

void it("Jest's mocks of Node's modules and clocks don't get in its way, and it leaves no open handle", () => {
  const project = new Project('mocked').write('src/thing.ts', "export class Thing { kind!: 'real' }").write(
    'src/mocked.spec.ts',
    `import '${TYPES}';
     import { Fixture } from 'class-fixture';
     import { Thing } from './thing';
     jest.mock('fs');
     jest.mock('worker_threads');
     jest.useFakeTimers();
     it('makes data', () => expect(new Fixture().create(Thing).kind).toBe('real'));`,
  );
  const { status, output } = project.node([...withJest(project, {}), '--detectOpenHandles']);
  assert.equal(status, 0, output);
  assert.doesNotMatch(output, /open handle/);
});

void it('parallel workers share one compilation, and the next run needs none', () => {
  const project = watchCompiler(new Project('parallel', { typescript: 5 }), 1000);
  project.write('src/shared.ts', "export class Shared { kind!: 'shared' }");
  for (const [own, other] of ['ab', 'ba'])
    project.write(
      `src/${own}.spec.ts`,
      `${PRELUDE} import { Shared } from './shared';
       it('makes data at the same time as the other worker', async function () {
         this.timeout(60_000);
         appendFileSync('.${own}', '');
         while (!require('node:fs').existsSync('.${other}')) await new Promise((next) => setTimeout(next, 10));
         ok(new Fixture().create(Shared).kind === 'shared');
       });`,
    );
  const args = [...MOCHA, '-r', TYPES, '--parallel', '--jobs', '2', 'src/*.spec.ts'];
  assert.equal(notesOfRun(project, args).match(/program/g).length, 1);
  assert.equal(notesOfRun(project, args), '');
});

void describe('nothing outlives', () => {
  /** Every living process, with the seconds that it has computed. */
  function processes() {
    return execFileSync('ps', ['-A', '-o', 'pid=,ppid=,stat=,time='], { encoding: 'utf8' })
      .trim()
      .split('\n')
      .map((line) => line.trim().split(/\s+/))
      .filter(([, , state]) => !state.startsWith('Z'))
      .map(([pid, parent, , time]) => ({
        pid: Number(pid),
        parent: Number(parent),
        seconds: time.split(':').reduce((sum, part) => sum * 60 + Number(part), 0),
      }));
  }

  function descendantsOf({ pid }, all = processes()) {
    return all
      .filter(({ parent }) => parent === pid)
      .flatMap((child) => [child, ...descendantsOf(child, all)]);
  }

  async function assertNothingOutlives(run, end) {
    const pids = descendantsOf(run).map(({ pid }) => pid);
    const living = () => processes().filter(({ pid }) => pids.includes(pid));
    assert.notEqual(pids.length, 0);
    end();
    await new Promise((resolve) => run.once('exit', resolve));
    try {
      await until(() => living().length === 0, 5);
    } finally {
      for (const { pid } of living()) process.kill(pid, 'SIGKILL');
    }
  }

  const makes = (type) => `import '${TYPES}'; ${PRELUDE}
    export class Thing { value!: ${type} }
    note(String(new Fixture().create(Thing).value));
    process.stdin.resume();`;
  // Each member keeps the checker busy for about a second, and all are one question to it.
  const SLOW = `type Digit = ${[...'0123456789'].map((digit) => `'${digit}'`).join('|')};
    type Sift<T, N> = T extends \`\${infer A}\${infer B}\` ? ([B, A] extends [N, N] ? 1 : 2) : 3;
    type Slow = ${Array.from({ length: 500 }, (_, n) => `Sift<\`${n}-\${Digit}\${Digit}\${Digit}\${Digit}\`, ${n}>`).join('|')};`;

  for (const typescript of [5, 7]) {
    void it(`a run, on TypeScript ${typescript}`, async (t) => {
      const project = new Project(`ended-${typescript}`, { typescript }).write('src/main.ts', makes('1'));
      const run = project.compile().start(t, ['out/main.js']);
      await until(() => notesOf(project) === '1\n');
      await assertNothingOutlives(run, () => run.stdin.end());
    });

    void it(`a run that is killed while it compiles, on TypeScript ${typescript}`, async (t) => {
      const project = new Project(`killed-${typescript}`, { typescript })
        .write('src/main.ts', makes('Slow'))
        .compile()
        .write('src/slow.d.ts', SLOW);
      const run = project.start(t, ['out/main.js']);
      await until(() => descendantsOf(run).some(({ seconds }) => seconds >= 3));
      await assertNothingOutlives(run, () => run.kill('SIGKILL'));
      assert.equal(notesOf(project), '');
    });
  }
});

void describe('a watch mode sees the edit of a type', () => {
  const WATCHERS = {
    Jest: (project) => [...withJest(project, { setupFiles: [TYPES] }), '--watchAll', '--no-watchman'],
    Vitest: (project) => [...withVitest(project, { setupFiles: [TYPES] }), '--watch'],
    mocha: () => [...MOCHA, '-r', TYPES, '--watch', '--watch-files', 'src/*.ts', 'src/watched.spec.ts'],
  };
  for (const [name, argsFor] of Object.entries(WATCHERS)) {
    void it(name, async (t) => {
      const spec = `${PRELUDE} import { Thing } from './thing';
        it('makes data', () => note(new Fixture().create(Thing).kind));`;
      const project = new Project(`watch-${name}`)
        .write('src/thing.ts', "import type { Kind } from './kind';\nexport class Thing { kind!: Kind }")
        .write('src/kind.ts', "export type Kind = 'first';")
        .write('src/watched.spec.ts', spec);
      project.start(t, argsFor(project));
      await until(() => notesOf(project) === 'first\n');
      project.write('src/kind.ts', "export type Kind = 'other';");
      // A runner doesn't watch a file that is imported only for its types, and may not be watching yet.
      const saving = setInterval(() => project.write('src/watched.spec.ts', spec), 3000);
      t.after(() => clearInterval(saving));
      await until(() => notesOf(project) !== 'first\n');
      assert.match(notesOf(project), /^first\nother\n/);
    });
  }
});
