import { expect } from 'chai';
import { basename } from 'node:path';
import { Forecast } from '../../src/declarations/prefetch/forecast';
import { classesIn } from '../../src/declarations/project/scan';
import { Scratch } from '../readers/declared/support';

describe('declared types: the scan for classes', () => {
  it('takes no name of a package for one', () => {
    const source = "import { IsInt } from 'class-validator';\nexport class Order {}";
    expect(classesIn(source).map(({ name }) => name)).to.deep.equal(['Order']);
  });
});

describe('declared types: the files whose types a spec is foreseen to need', () => {
  const project = new Scratch({
    'order.ts': 'export class Order {}',
    'set-up.ts': "import 'class-fixture/types';",
    'unused.ts': 'export class Unused {}',
    'barrel.ts': "export * from './order';\nexport * from './unused';",
    'orders.ts': 'export class Filter {}\n@Injectable()\nexport class Orders {}',
  });
  const foreseen = (source: string) => {
    project.write({ 'spec.ts': source });
    const loaded = ['order.ts', 'orders.ts'].map((file) => project.path(file));
    const needs = new Forecast(() => ({ lib: [], types: [], paths: {} })).of(
      [project.path('spec.ts')],
      loaded,
    );
    return needs.slice(1).map(({ file }) => basename(file, '.ts'));
  };

  for (const [name, source, files] of [
    ['none where it makes no data', "import { Order } from './order';", []],
    ['what it takes from a barrel', "import { Order } from './barrel'; fixture;", ['order']],
    ['none for a set-up file alone', "import './set-up'; import { Order } from './order';", []],
    ['no service', "import { Orders } from './orders'; fixture;", []],
    [
      'a service that it gives to a fixture',
      "import { Orders } from './orders'; fixture.create(Orders);",
      ['orders'],
    ],
    ["data in a service's file", "import { Filter } from './orders'; fixture;", ['orders']],
    ['the loaded data, where it imports by a pattern', "import.meta.glob('./*.ts'); fixture;", ['order']],
    ['the loaded data, where it computes a path', 'require(path); fixture;', ['order']],
  ] as const) {
    it(name, () => expect(foreseen(source)).to.deep.equal(files));
  }
});
