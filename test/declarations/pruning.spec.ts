import { expect } from 'chai';
import { relative } from 'node:path';
import { create, DESCRIBER, Scratch } from '../readers/declared/support';

describe('declared types: a program of only what a type needs', () => {
  const project = new Scratch({
    'tsconfig.json': JSON.stringify({ compilerOptions: { rootDir: 'src', outDir: 'out', types: [] } }),
    'src/barrel.ts': "export * from './kind';\nexport * from './unrelated';",
    'src/kind.ts': "import type { Far } from './far';\nexport type Kind = 'kind';\nexport type Unused = Far;",
    'src/unrelated.ts': "import type { Far } from './far';\nexport type Unrelated = Far;",
    'src/far.ts': "export type Far = 'far';\nexport const far = () => 'far' as const;",
    'src/main.ts': "import 'session';",
    'node_modules/http/package.json': '{ "types": "index.d.ts" }',
    'node_modules/http/index.d.ts':
      "export interface Request extends Http.Request { url: '/' }\ndeclare global { namespace Http { interface Request {} } }",
    'node_modules/session/index.d.ts':
      "export {};\ndeclare global { namespace Http { interface Request { session: 'id' } } }",
  });
  const made = (source: string) => {
    project.write({ 'src/thing.ts': source });
    return { ...create(project.run('out/thing.js').Thing) };
  };
  const question = () =>
    ({ kind: 'file', project: project.folder, file: project.path('src/thing.ts') }) as const;
  const kept = () => project.answers().storeOf(project.folder).find(question());

  const THING = `import type { Kind } from './barrel';
    import { far } from './far';
    export class Thing { kind!: Kind; run(): void { far(); } }`;

  it('rests on no file that only a body, or another declaration, imports', () => {
    expect(made(THING)).to.deep.equal({ kind: 'kind' });
    const sources = Object.keys(kept()!.basis.inputs).map((file) => relative(project.path('src'), file));
    expect(sources.filter((file) => !file.startsWith('..'))).to.have.members([
      'thing.ts',
      'barrel.ts',
      'kind.ts',
      'unrelated.ts',
    ]);
  });

  it('keeps an answer over a comment, a body and a declaration that it does not use, but not over a JSDoc bound', () => {
    const answerFor = (source: string) => (made(source), kept()!.answer);
    const { version } = answerFor(THING);
    project.write({ 'src/kind.ts': "export type Kind = 'kind';\nexport type Unused = 1;" });
    expect(answerFor(`// A comment.\n${THING.replace('far();', 'far(); far();')}`).version).to.equal(version);
    expect(answerFor(THING.replace('kind!', '/** @maxLength 9 */ kind!')).version).not.to.equal(version);
  });

  it("has what a constructor's assignment or a call gives its type to", () => {
    const source = `import { far } from './far';
      class Source { assigned; called = far(); constructor() { this.assigned = far(); } }
      export class Thing { copy!: { a: Source['assigned']; b: Source['called'] } }`;
    expect(made(source)).to.deep.equal({ copy: { a: 'far', b: 'far' } });
  });

  it('has what a package that another file imports adds to an interface, until that import goes', () => {
    const source = "import type { Request } from 'http';\nexport class Thing { request!: Request }";
    expect(made(source)).to.deep.equal({ request: { url: '/', session: 'id' } });
    project.remove('src/main.ts');
    expect(made(source)).to.deep.equal({ request: { url: '/' } });
  });

  it("has the platform's types where one is named", () => {
    expect(made('export class Thing { fit!: ScrollBehavior }').fit).to.be.oneOf([
      'auto',
      'instant',
      'smooth',
    ]);
  });

  it('takes no interface that a class implements for its base', () => {
    made(
      'export const make = <T>(Shape: T) => class implements Shape {};\ninterface Shape {}\nexport class Thing { n!: 1 }',
    );
    const classes = Object.values(kept()!.answer.entries).filter((entry) => entry.kind === 'class');
    expect(classes.map((entry) => entry.hasOpenBase)).to.deep.equal([undefined, undefined]);
  });
});

describe('declared types: follow-up questions', () => {
  const project = new Scratch({
    'node_modules/query/index.d.ts': `export interface Query<T> {
      map<K extends 'mapped'>(): Query<{ was: T; is: K }>;
      first(): Row<T>;
    }
    export interface Row<T> { value: T }`,
    'src/thing.ts': "import type { Query } from 'query';\nexport class Thing { query!: Query<'start'> }",
  });
  const query = () => create(project.run('out/thing.js').Thing).query;

  it("describes a library's generic result when it is called, however far the calls go", () => {
    expect(query().map().map().first()).to.deep.equal({
      value: { was: { was: 'start', is: 'mapped' }, is: 'mapped' },
    });
  });

  it('answers one about an answer that another process gave', () => {
    project.write({ 'node_modules/describer.js': `require(${JSON.stringify(DESCRIBER)});` });
    const { Thing } = project.run('out/thing.js', project.path('node_modules/describer.js'));
    expect(create(Thing).query.map().first()).to.deep.equal({ value: { was: 'start', is: 'mapped' } });
  });

  it('keeps them, so that no process is needed', () => {
    project.write({
      'node_modules/once.js': `process.on('message', () => require('node:fs').existsSync(__filename + '.done') && process.exit(1));
      require(${JSON.stringify(DESCRIBER)});`,
    });
    const ask = () => create(project.run('out/thing.js', project.path('node_modules/once.js')).Thing).query;
    expect(ask().first()).to.deep.equal({ value: 'start' });
    project.write({ 'node_modules/once.js.done': '' });
    expect(ask().first()).to.deep.equal({ value: 'start' });
    expect(() => ask().map()).to.throw('the process that reads the types failed: it ended with the code 1');
  });
});
