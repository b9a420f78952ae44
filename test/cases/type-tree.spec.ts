import { expect } from 'chai';
import * as v from 'class-validator';
import { Fixture } from '../../src';
import { conforms } from '../../src/model/conforms';
import { classFor } from '../../src/model/stand-in';
import {
  arrayOf,
  type Field,
  nodeOfClass,
  nodeOfValues,
  type TypeNode,
  unionOf,
} from '../../src/model/type-tree';
import { faultsOf, received } from '../judge';
import { Address, Item } from '../shop';

const TEXT = nodeOfClass(String);
const NUMBER = nodeOfClass(Number);
const NULL = nodeOfValues([null]);

/** A name that ends in `?` is optional. */
const fieldsOf = (types: Record<string, TypeNode>): Field[] =>
  Object.entries(types).map(([name, type]) => ({
    name: name.replace('?', ''),
    type,
    isOptional: name.endsWith('?'),
  }));
const objectOf = (types: Record<string, TypeNode>, name?: string): TypeNode => ({
  kind: 'object',
  name,
  fields: fieldsOf(types),
});
/** A class with the declaration that its source would give. */
const declared = (type, types: Record<string, TypeNode>): TypeNode => ({
  kind: 'class',
  type,
  name: type.name,
  applied: { fields: fieldsOf(types), parameters: [], isAbstract: false },
});

const SENT = objectOf({ kind: nodeOfValues(['sent']), via: nodeOfValues(['mail', 'sms']) }, 'Sent');
const FAILED = objectOf({ kind: nodeOfValues(['failed']), 'reason?': TEXT });
const EVENT = unionOf([SENT, FAILED]);

function edgesOf(node: TypeNode, refine = (builder) => builder): Record<string, any> {
  const under = (seed: number) => refine(new Fixture({ seed }).build(classFor(node))).edgeCases();
  const cases = under(1);
  expect(under(2).map(({ label }) => label)).to.eql(cases.map(({ label }) => label));
  for (const { label, value } of cases) expect(conforms(value, node), label).to.equal(true);
  return Object.fromEntries(cases.map(({ label, value }) => [label, value]));
}

describe('edgeCases of a declared type', () => {
  it('has each member of a union at the root, and the edges of each', () => {
    const edges = edgesOf(EVENT);
    expect(edges).to.have.keys(
      'the value is of the type Sent',
      'the value is of the type {kind: "failed"}',
      'via (Sent) is "mail"',
      'via (Sent) is "sms"',
      'reason ({kind: "failed"}) is absent',
    );
    expect(edges['via (Sent) is "sms"']).to.eql({ kind: 'sent', via: 'sms' });
    expect(edges['reason ({kind: "failed"}) is absent']).to.eql({ kind: 'failed' });
  });

  it('keeps to the member that an override picks', () => {
    const edges = edgesOf(EVENT, (builder) => builder.with('kind', 'sent'));
    expect(Object.values(edges).map(({ kind }) => kind)).to.eql(['sent', 'sent', 'sent']);
  });

  it('goes into tuples, records, maps and the members of unions', () => {
    const state = nodeOfValues(['on', 'off']);
    const edges = edgesOf(
      objectOf({
        id: unionOf([TEXT, NUMBER, NULL]),
        pair: { kind: 'tuple', elements: [NUMBER, state], required: 2 },
        byName: { kind: 'record', key: TEXT, element: state },
        byNumber: { kind: 'map', key: NUMBER, element: nodeOfClass(Item) },
        holes: arrayOf(unionOf([TEXT, NULL])),
        many: unionOf([arrayOf(nodeOfClass(Address)), arrayOf(nodeOfClass(Item))]),
      }),
    );
    expect(edges['id is of the type String'].id).to.be.a('string');
    expect(edges['id is of the type Number'].id).to.be.a('number');
    expect(edges['id is null'].id).to.equal(null);
    expect(edges['pair.1 is "off"'].pair[1]).to.equal('off');
    expect(edges['byName.key is "on"'].byName.key).to.equal('on');
    expect(edges['holes.0 is null'].holes[0]).to.equal(null);
    const labels = Object.keys(edges);
    for (const start of ['byNumber.0.quantity', 'many.0.quantity', 'many.0.city'])
      expect(
        labels.filter((label) => label.startsWith(start)),
        start,
      ).to.have.length(2);
    expect(labels.filter((label) => label.includes('absent'))).to.eql([]);
  });

  it('ends in a type that recurs', () => {
    const json: TypeNode = unionOf([NUMBER, arrayOf({ kind: 'reference', resolve: () => json })]);
    expect(edgesOf(objectOf({ json }))).to.include.keys(
      'json is of the type Number',
      'json is of the type Array',
    );
  });

  it('has no edge that the validators allow and the type does not', () => {
    class Form {
      @v.IsOptional() @v.IsIn(['a', 'b', 'c']) grade: any;
      @v.IsOptional() @v.IsString() nick: any;
      @v.IsArray() point: any;
    }
    const node = declared(Form, {
      grade: nodeOfValues(['a', 'b']),
      nick: unionOf([TEXT, NULL]),
      point: { kind: 'tuple', elements: [NUMBER, NUMBER], required: 2 },
    });
    expect(edgesOf(node)).to.have.keys('grade is "a"', 'grade is "b"', 'nick is null');
  });
});

describe('invalidCases and payloads of a declared type', () => {
  it('break each class of a collection or a union at the root', () => {
    const list = new Fixture({ seed: 1 }).invalidCases<any>(classFor(arrayOf(nodeOfClass(Item))));
    const below = list.find(({ label }) => label === '0.quantity is below 1 (min)')!;
    expect(below.path).to.equal('0.quantity');
    expect(below.payload!.map((each) => faultsOf(received(Item, each))).flat()).to.eql(['quantity:min']);

    const either = new Fixture({ seed: 1 }).invalidCases<any>(
      classFor(unionOf([Item, Address].map(nodeOfClass))),
    );
    expect(new Set(either.map(({ value }) => value.constructor))).to.eql(new Set([Item, Address]));
    for (const { path, constraint, value, payload } of either)
      expect(faultsOf(received(value.constructor, payload))).to.include(`${path}:${constraint}`);
  });

  it('give the JSON of a plain type, without its functions', () => {
    const type = classFor(
      objectOf({
        at: nodeOfClass(Date),
        events: arrayOf(EVENT),
        item: nodeOfClass(Item),
        run: { kind: 'function', returns: TEXT },
      }),
    );
    const options = { seed: 1, clock: new Date(0) };
    expect(new Fixture(options).createPayload(type)).to.eql(
      JSON.parse(JSON.stringify(new Fixture(options).create(type))),
    );
    expect(new Fixture().createQuery(classFor(SENT))).to.match(/^kind=sent&via=(mail|sms)$/);
  });

  it('send an undecorated field only for a class that has no validators', () => {
    class Plain {}
    class Validated {
      @v.IsString() name: string;
    }
    const fixture = new Fixture();
    const [plain, validated] = [Plain, Validated].map((type) =>
      classFor(declared(type, { name: TEXT, note: TEXT })),
    );
    expect(fixture.createPayload(plain)).to.have.keys('name', 'note');
    expect(fixture.createPayload(validated)).to.have.keys('name');
    expect(fixture.build<any>(validated).with('note', 'mine').createPayload()).to.have.keys('name', 'note');
  });
});
