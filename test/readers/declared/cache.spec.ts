import { expect } from 'chai';
import { readdirSync, readFileSync, rmSync, writeFileSync } from 'node:fs';
import { create, DESCRIBER, Scratch } from './support';

describe('declared types: the cache', () => {
  const project = new Scratch({
    'src/kind.ts': "export type Kind = 'first';",
    'src/barrel.ts': "export * from './kind';",
    'src/thing.ts': "import type { Kind } from './barrel';\nexport class Thing { kind!: Kind; }",
    'src/thing.spec.ts': "import { Thing } from './thing';\nconst wrong: number = 'a type error';",
    // Counts the child processes.
    'node_modules/describer.js': `require('node:fs').appendFileSync(__dirname + '/starts', 'x'); require(${JSON.stringify(DESCRIBER)});`,
  });
  const FOLDER = 'node_modules/.cache/class-fixture';
  const kind = () =>
    create(project.run('out/thing.js', project.path('node_modules/describer.js')).Thing).kind;
  const starts = () => readFileSync(project.path('node_modules/starts'), 'utf8').length;
  const cacheFile = () => project.path(`${FOLDER}/${readdirSync(project.path(FOLDER))[0]}`);

  it('starts no process while it is warm, nor for an edit to the body of a test', () => {
    expect(kind()).to.equal('first');
    project.write({ 'src/thing.spec.ts': "import { Thing } from './thing';\nconsole.log(Thing);" });
    expect(kind()).to.equal('first');
    expect(starts()).to.equal(1);
  });

  it('shows an edit of the same size behind a barrel on the next run', () => {
    project.write({ 'src/kind.ts': "export type Kind = 'other';" });
    expect(kind()).to.equal('other');
  });

  it('shows an edit where a runner in watch mode loads the modules again', () => {
    kind();
    project.write({
      'src/kind.ts': 'export type Kind = Global;',
      'src/global.d.ts': "type Global = 'third';",
    });
    expect(create(project.load('out/thing.js').Thing).kind).to.equal('third');
  });

  it('gets over a damaged file and the lock of a dead process', () => {
    const file = cacheFile();
    writeFileSync(file, readFileSync(file, 'utf8').replace('third', 'wrong'));
    writeFileSync(`${file}.lock`, String(2 ** 30));
    expect(kind()).to.equal('third');
    expect(readdirSync(project.path(FOLDER))).to.have.length(1);
  });

  it('does without a cache that cannot be written', () => {
    rmSync(project.path(FOLDER), { recursive: true });
    project.write({ [FOLDER]: 'a file is in the way' });
    expect(kind()).to.equal('third');
  });
});
