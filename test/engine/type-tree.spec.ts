import { expect } from 'chai';
import { Fixture, FixtureError, gen } from '../../src';
import { classFor } from '../../src/model/stand-in';
import { arrayOf, nodeOfClass, nodeOfValues, type TypeNode, unionOf } from '../../src/model/type-tree';

const text = nodeOfClass(String);
const number = nodeOfClass(Number);
const orNull = (type) => unionOf([type, nodeOfValues([null])]);
const lazy = (resolve): TypeNode => ({ kind: 'reference', resolve });
const object = (name, fields): TypeNode => ({
  kind: 'object',
  name,
  fields: Object.entries<TypeNode>(fields).map(([key, type]) => ({
    name: key.replace('?', ''),
    type,
    isOptional: key.endsWith('?'),
  })),
});
const source = (node): any => classFor(node);
const many = (node, options = {}): any[] => new Fixture({ seed: 1, ...options }).createMany(source(node), 40);
const build = (node): any => new Fixture({ seed: 1 }).build(source(node));

const sent = object('Sent', { kind: nodeOfValues(['sent']), to: text });
const lost = object('Lost', { kind: nodeOfValues(['lost']), tries: number });
const event: TypeNode = { kind: 'union', name: 'Event', members: [sent, lost] };

describe('the kinds of node in a type tree', () => {
  it('makes each member of a union, literals of several kinds too', () => {
    const kinds = many(unionOf([nodeOfValues(['auto', 0]), arrayOf(text), sent])).map((value) =>
      Array.isArray(value) ? 'array' : (value.kind ?? value),
    );
    expect([...new Set(kinds)]).to.have.members(['auto', 0, 'array', 'sent']);
  });

  it('picks the member that an override fits', () => {
    for (const each of build(event).with('kind', 'lost').createMany(20))
      expect(each).to.have.keys('kind', 'tries');
    for (const each of build(event).with('to', 'Ada').createMany(20))
      expect(each).to.deep.equal({ kind: 'sent', to: 'Ada' });
    for (const each of build(event)
      .with('kind', gen.pick(['sent', 'lost']))
      .createMany(20))
      expect(each).to.have.keys('kind', each.kind === 'sent' ? 'to' : 'tries');
  });

  it('makes tuples by position, and follows paths into them', () => {
    const tuple: TypeNode = { kind: 'tuple', elements: [text, number, sent], required: 3 };
    const [first, second, third, ...rest] = build(tuple).with('2.to', 'Ada').create();
    expect([typeof first, typeof second, third, rest]).to.deep.equal([
      'string',
      'number',
      { kind: 'sent', to: 'Ada' },
      [],
    ]);
  });

  it('makes records and maps with keys of their type', () => {
    const record = build({ kind: 'record', key: number, element: sent }).with('7.to', 'Ada').create();
    expect(Object.keys(record).every((key) => Number.isInteger(Number(key)))).to.equal(true);
    expect(Object.keys(record).length).to.be.above(2);
    expect(record[7]).to.deep.equal({ kind: 'sent', to: 'Ada' });
    const [map] = many({ kind: 'map', key: nodeOfValues(['a', 'b']), element: number });
    expect(['a', 'b']).to.include.members([...map.keys()]);
  });

  it('gives a function one result of its type, and a promise its value', async () => {
    const chain: TypeNode = object('Chain', {
      next: { kind: 'function', returns: lazy(() => chain) },
      count: { kind: 'function', returns: { kind: 'promise', element: number } },
    });
    const [value] = many(chain);
    expect(value.next()).to.equal(value.next());
    expect(await value.next().next().next().count()).to.be.a('number');
  });

  it('leaves out what the type admits: undefined, null, or nothing at all', () => {
    const type = object('Note', { 'title?': text, body: orNull(text), author: text });
    const [note] = many(type, { optionals: 'never' });
    expect(note).to.have.keys('body', 'author');
    expect(note.body).to.equal(null);
    expect(many(type)[0].body).to.be.a('string');
  });

  it('ends a recursion where the type lets it, and cuts it only where it has no end', () => {
    const owner: TypeNode = object('Owner', {
      pet: orNull(lazy(() => pet)),
      friends: arrayOf(lazy(() => owner)),
    });
    const pet: TypeNode = object('Pet', { owner });
    const isWhole = (each) => (each.pet === null || isWhole(each.pet.owner)) && each.friends.every(isWhole);
    expect(many(owner).every(isWhole)).to.equal(true);
    expect(many(owner, { maxObjects: 2 }).every(isWhole)).to.equal(true);

    const endless: TypeNode = object('Endless', { next: lazy(() => endless) });
    expect(many(endless)[0]).to.deep.equal({ next: {} });
    expect(String(new Fixture().explain(source(endless)))).to.include('cycle: its type has no end');
  });

  it('ends a recursive union, of objects or of none', () => {
    const tree: TypeNode = unionOf([
      object('Leaf', { 'next?': lazy(() => tree) }),
      object('Branch', { left: lazy(() => tree), right: lazy(() => tree) }),
    ]);
    const isTree = (node) =>
      'left' in node ? isTree(node.left) && isTree(node.right) : node.next === undefined || isTree(node.next);
    expect(many(tree).every(isTree)).to.equal(true);

    const self = lazy(() => json);
    const json: TypeNode = unionOf([text, arrayOf(self), { kind: 'record', key: text, element: self }]);
    const values = many(json);
    expect(JSON.parse(JSON.stringify(values))).to.deep.equal(values);
    expect(values.some((value) => Array.isArray(value) && value.some(Array.isArray))).to.equal(true);
  });

  it('knows a named type wherever it occurs', () => {
    const id: TypeNode = { kind: 'primitive', type: String, name: 'UserId' };
    const fixture = new Fixture().register(source(id), 'u1');
    const frozen = fixture.freeze(source(event));
    const made: any = fixture.create(
      source(object('Log', { id, ids: arrayOf(id), text, last: orNull(event) })),
    );
    expect([made.id, made.ids[0], made.last]).to.deep.equal(['u1', 'u1', frozen]);
    expect(made.text).not.to.equal('u1');
  });

  it('refuses a required never, and leaves out an optional one', () => {
    const never = unionOf([]);
    expect(() => many(object('Broken', { no: never }))).to.throw(
      FixtureError,
      /Broken\.no: its type is never/,
    );
    expect(many(object('Fine', { 'no?': never, none: arrayOf(never) }))[0]).to.deep.equal({ none: [] });
  });

  it('explains what is inside each kind', () => {
    const type = object('Log', {
      events: arrayOf(event),
      pair: { kind: 'tuple', elements: [text, sent], required: 2 },
      byName: { kind: 'record', key: text, element: lost },
    });
    const rows = new Fixture()
      .explain(source(type))
      .properties.map(({ path, type: name }) => `${path}: ${name}`);
    expect(rows).to.include.members([
      'events: (Sent | Lost)[]',
      'events.*(Lost).tries: Number',
      'pair: [String, Sent]',
      'pair.1.to: String',
      'byName: Record<String, Lost>',
      'byName.*.tries: Number',
    ]);
  });
});
