import { expect } from 'chai';
import { create, Scratch } from './support';

describe('declared types: a library that no TypeScript file of the project imports', () => {
  const project = new Scratch({
    'src/other.ts': 'export {};',
    'node_modules/shop/package.json': '{ "name": "shop" }',
    'node_modules/shop/index.js': 'exports.Order = class Order {};',
    'node_modules/shop/index.d.ts':
      "import * as money from 'money';\nexport declare class Order { price: money.Price }",
    'node_modules/money/package.json': '{ "name": "money" }',
    'node_modules/money/index.d.ts':
      '/// <reference path="./currency.d.ts" />\ndeclare module \'money\' { interface Price { currency: Currency } }',
    'node_modules/money/currency.d.ts': "declare module 'money' { type Currency = 'EUR' }",
  });

  it('has the types of a package that is declared as an ambient module', () => {
    const { Order } = project.run('node_modules/shop/index.js');
    expect(create(Order).price).to.eql({ currency: 'EUR' });
  });
});
