import { inspect } from 'node:util';
import { expect } from 'chai';
import { gen, type Gen } from '../../src/gen';
import { draw } from './support';

interface Users {
  readonly table: string;
  count(filter?: string): number;
  find(id: number): Promise<{ id: string }>;
  log(message: string): void;
}

describe('stub', () => {
  const users = gen.stub<Users>(
    { count: gen.int(), find: gen.promise(gen.object({ id: gen.uuid() })) },
    { properties: { table: 'users' } },
  );

  it('remembers one value for each method of each stub', async () => {
    const [first, second] = draw(users, 2);
    expect(first.count('a')).to.be.a('number').and.equal(first.count('b'));
    expect(first.count()).to.not.equal(second.count());
    expect(await first.find(1))
      .to.have.keys('id')
      .and.equal(await first.find(2));
    expect(first.table).to.equal('users');
  });

  it('answers a method that was not listed, and lets a spy replace it', () => {
    const [first, second] = draw(users, 2);
    const messages: string[] = [];
    first.log = (message) => messages.push(message);
    first.log('one');
    expect(second.log('two')).to.equal(undefined);
    expect(messages).to.deep.equal(['one']);
  });

  it('can be awaited, printed and compared', async () => {
    const [stub] = draw(users, 1);
    expect(await Promise.resolve(stub)).to.equal(stub);
    expect(JSON.stringify(stub)).to.equal('{"table":"users"}');
    expect(inspect(stub)).to.match(/table: 'users'/);
    expect(() => expect(stub).to.equal(1)).to.throw(/^expected Stub\{/);
    expect({ stub }).to.deep.equal({ stub });
  });

  it('stands in for a fluent interface, whatever the order of the calls', () => {
    interface Query {
      where(): Query;
      limit(): Query;
      count(): number;
    }
    const next = gen.lazy((): Gen<Query> => query);
    const query = gen.stub<Query>({ where: next, limit: next, count: gen.int() });
    const [[a], [b]] = [draw(query, 1), draw(query, 1)];
    b.limit();
    const end = (start: Query): Query => Array.from({ length: 300 }).reduce<Query>((at) => at.where(), start);
    expect(end(a)).to.equal(end(a));
    expect(end(a).count()).to.equal(end(b).count()).and.not.equal(a.count());
  });
});
