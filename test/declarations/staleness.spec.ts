import { expect } from 'chai';
import { symlinkSync } from 'node:fs';
import { create, Scratch } from '../readers/declared/support';

describe('declared types: changes that a kept answer could miss', () => {
  const project = new Scratch({});
  const value = () => create(project.run('out/thing.js').Thing).value;
  const thingOf = (type: string) => ({ 'src/thing.ts': `export class Thing { value!: ${type} }` });

  /** The type is 1 once `later` is written, and not before. */
  function sees(type: string, first: Record<string, string>, later: Record<string, string>): void {
    project.write({ ...thingOf(type), ...first });
    expect(value()).not.to.equal(1);
    project.write(later);
    expect(value()).to.equal(1);
  }

  function link(name: string, manifest: object): void {
    project.write({
      [`packages/${name}/package.json`]: JSON.stringify(manifest),
      [`packages/${name}/tsconfig.json`]: '{}',
    });
    symlinkSync(project.path(`packages/${name}`), project.path(`node_modules/${name}`), 'junction');
  }

  it('sees a client that is generated into node_modules', () => {
    sees(
      "import('client').One",
      { 'node_modules/client/index.d.ts': "export * from '.generated/client';\nexport * from './more';" },
      { 'node_modules/.generated/client.d.ts': 'export type One = 1;' },
    );
    sees("import('client').Two", {}, { 'node_modules/client/more.d.ts': 'export type Two = 1;' });
  });

  it("sees the build of a workspace's package that exports by a pattern", () => {
    link('starred', { exports: { './models/*': './dist/*.js' } });
    sees(
      "import('starred/models/one').One",
      {},
      { 'packages/starred/dist/one.d.ts': 'export type One = 1;' },
    );
  });

  it('sees declarations that are built after their script', () => {
    link('late', { main: 'dist' });
    sees(
      "import('late').One",
      { 'packages/late/dist/index.js': '' },
      { 'packages/late/dist/index.d.ts': 'export type One = 1;' },
    );
  });

  it('sees the file behind an entry of "imports"', () => {
    sees(
      "import('#own/one').One",
      { 'package.json': '{ "imports": { "#own/*": "./own/*.js" } }' },
      { 'own/one.ts': 'export type One = 1;' },
    );
  });

  it('sees the globals of a file that another one was waiting for', () => {
    sees(
      'Awaiting',
      { 'src/waits.ts': "import '../.generated/globals';" },
      { '.generated/globals.d.ts': 'type Awaiting = 1;' },
    );
  });

  it('sees a module that has turned to export =', () => {
    sees(
      "import('./turns').One",
      { 'src/turns.d.ts': 'export {};' },
      { 'src/turns.d.ts': 'declare namespace all { type One = 1 }\nexport = all;' },
    );
  });

  it('sees that a class is exported under another name', () => {
    const source = (name: string) =>
      `class Inner { n!: 1 }\nexport type Held = Inner;\nexport { Inner as ${name} };`;
    project.write({ ...thingOf("import('./inner').Held"), 'src/inner.ts': source('Old') });
    value();
    project.write({ 'src/inner.ts': source('New') });
    const { entries } = project.answers().ofFile(project.path('src/thing.ts'));
    expect(Object.values(entries).find(({ name }) => name === 'Inner')).to.deep.include({
      exportPath: ['New'],
    });
  });

  it('keeps the globals of an imported folder that becomes a project of its own', async () => {
    project.write({
      ...thingOf('Parted'),
      'src/imports.ts': "import '../part/globals';",
      'part/globals.ts': 'export {};\ndeclare global { type Parted = 1 }',
    });
    // A file that has just been written is read anew anyway.
    await new Promise((resolve) => setTimeout(resolve, 2100));
    expect(value()).to.equal(1);
    project.write({ 'part/tsconfig.json': '{}' });
    expect(value()).to.equal(1);
  });
});

describe('declared types: a test folder with its own tsconfig', () => {
  const project = new Scratch({
    'src/main.ts': 'export {};\ndeclare global { interface Session { user: 1 } }',
    'src/specs/tsconfig.json': '{ "compilerOptions": { "types": [], "lib": [] }, "include": [".."] }',
    'src/specs/thing.ts': 'export class Thing { session!: Session }',
  });

  it('has the globals of the sources that it includes', () => {
    expect(create(project.run('out/specs/thing.js').Thing).session).to.deep.equal({ user: 1 });
  });
});
