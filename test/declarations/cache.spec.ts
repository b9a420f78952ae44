import { expect } from 'chai';
import { readdirSync, readFileSync, rmSync, writeFileSync } from 'node:fs';
import { create, DESCRIBER, Scratch } from '../readers/declared/support';

describe('declared types: the cache', () => {
  const project = new Scratch({
    'src/kind.ts': "export type Kind = 'first';",
    'src/barrel.ts': "export * from './kind';",
    'src/thing.ts': "import type { Kind } from './barrel';\nexport class Thing { kind!: Kind; }",
    'src/thing.spec.ts': "import { Thing } from './thing';\nconst wrong: number = 'a type error';",
    'src/other.ts': 'export class Other { n!: 1; }',
    // Counts the requests that get to the child process.
    'node_modules/describer.js': `process.on('message', () => require('node:fs').appendFileSync(__dirname + '/requests', 'x'));
      require(${JSON.stringify(DESCRIBER)});`,
  });
  const FOLDER = 'node_modules/.cache/class-fixture';
  const kind = () =>
    create(project.run('out/thing.js', project.path('node_modules/describer.js')).Thing).kind;
  const requests = () => readFileSync(project.path('node_modules/requests'), 'utf8').length;
  const cacheFiles = () => readdirSync(project.path(FOLDER)).map((name) => project.path(`${FOLDER}/${name}`));

  it('asks nothing while it is warm, nor after an edit of a test, of another class, or a new file', () => {
    expect(kind()).to.equal('first');
    expect(requests()).to.equal(1);
    project.write({
      'src/thing.spec.ts': "import { Thing } from './thing';\nconsole.log(Thing);",
      'src/other.ts': 'export class Other { n!: 2; }',
      'src/new.spec.ts': "import { Thing } from './thing';\nclass Local extends Thing {}",
      'src/script.spec.ts': 'const local = 1;',
    });
    expect(kind()).to.equal('first');
    expect(requests()).to.equal(1);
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
    const files = cacheFiles();
    for (const file of files) {
      writeFileSync(file, readFileSync(file, 'utf8').replace('third', 'wrong'));
      if (readFileSync(file, 'utf8').includes('wrong')) writeFileSync(`${file}.lock`, String(2 ** 30));
    }
    expect(cacheFiles()).to.have.length(files.length + 1);
    expect(kind()).to.equal('third');
    expect(cacheFiles()).to.deep.equal(files);
  });

  it('does without a cache that cannot be written', () => {
    rmSync(project.path(FOLDER), { recursive: true });
    project.write({ [FOLDER]: 'a file is in the way' });
    expect(kind()).to.equal('third');
  });
});
