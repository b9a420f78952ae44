import { expect } from 'chai';
import { Fixture } from 'class-fixture';
import { plainToInstance } from 'class-transformer';
import { validateSync } from 'class-validator';
import { Item, Order } from './samples/orders';
import { CLOCK, command, FIXED, ORDERS, project, records } from './support';

const fixture = () => new Fixture({ seed: 42, clock: new Date(CLOCK) });

describe('the command: records', () => {
  const place = project({
    'setup.mjs': `export default async (fixture) => {
      await new Promise(setImmediate);
      fixture.rule((p) => p.name === 'id', 'from the set-up');
    };`,
  });

  it('writes what createPayload gives, in order, and all of it is valid', () => {
    const own = fixture();
    const written = records([ORDERS, 'Order', '--count', '200', ...FIXED]);
    expect(written).to.deep.equal(Array.from({ length: 200 }, () => own.createPayload(Order)));
    expect(written.flatMap((each: object) => validateSync(plainToInstance(Order, each)))).to.deep.equal([]);
  });

  it('writes an array of one by default, and an empty one for a count of 0', () => {
    expect(records([ORDERS, 'dice'])).to.have.length(1);
    expect(records([ORDERS, 'dice', '--count', '0'])).to.deep.equal([]);
  });

  it('splits a run into parts that join up', () => {
    const part = (start: number, count: number) =>
      command([ORDERS, 'Order', '--format=ndjson', `--start=${start}`, `--count=${count}`, ...FIXED]).stdout;
    const whole = part(0, 5);
    expect(whole).to.match(/^(\{.*\}\n){5}$/);
    expect(part(0, 2) + part(2, 3)).to.equal(whole);
  });

  it('reaches a far record at once; a sequence follows the number, and unique starts afresh', () => {
    const tickets = records([ORDERS, 'Ticket', '--start', '1e15', '--count', '3', ...FIXED]);
    expect(tickets.map(({ number }) => number)).to.deep.equal([1e15 + 1, 1e15 + 2, 1e15 + 3]);
  });

  it('prints the seed and the clock that replay a run', () => {
    const first = command([ORDERS, 'Order']);
    const [, flags] = /to replay, add (--seed \d+ --clock \S+)\n$/.exec(first.stderr) ?? [];
    expect(command([ORDERS, 'Order', ...flags.split(' ')])).to.include({ stdout: first.stdout, stderr: '' });
    const second = command([ORDERS, 'Order', '--clock', CLOCK]);
    expect(second.stderr).to.match(/--seed \d+\n$/);
    expect(JSON.parse(second.stdout)[0].id).not.to.equal(JSON.parse(first.stdout)[0].id);
  });

  it('reads a clock with no offset as UTC, whatever the time zone', () => {
    const env = { ...process.env, TZ: 'Asia/Tokyo' };
    expect(records([ORDERS, 'Order', '--clock', '2030-01-31T12:00'], { env })[0].placedAt).to.equal(CLOCK);
  });

  it('draws from a builder on its own seed, not on that of the fixture behind it', () => {
    expect(records([ORDERS, 'seededOrder', ...FIXED])).to.deep.equal([fixture().createPayload(Order)]);
  });

  it('replays what a module froze as it loaded', () => {
    const orders = records([ORDERS, 'frozenOrder', '--count', '2', ...FIXED]);
    expect(orders[0].email).to.equal('ada@example.com');
    expect(orders[0].items[0]).to.deep.equal(orders[1].items[0]);
    expect(records([ORDERS, 'frozenOrder', '--start', '1', ...FIXED])).to.deep.equal([orders[1]]);
  });

  for (const name of ['Order', 'frozenOrder']) {
    it(`waits for a set-up, and applies it to ${name}`, () => {
      expect(records([ORDERS, name, '--setup', 'setup.mjs'], place)[0].id).to.equal('from the set-up');
    });
  }

  it('prints the table for --explain', () => {
    const stdout = `${String(fixture().explain(Order))}\n`;
    expect(command([ORDERS, 'Order', '--explain'])).to.include({ status: 0, stdout, stderr: '' });
  });

  describe('--invalid', () => {
    const casesOf = (type: typeof Order | typeof Item) =>
      fixture()
        .invalidCases<object>(type)
        .filter(({ payload }) => payload)
        .map(({ label, path, constraint, payload }) => ({ label, path, constraint, payload }));

    it('writes each case that has a payload, once', () => {
      const written = records([ORDERS, 'Order', '--invalid', ...FIXED]);
      expect(written).to.deep.equal(casesOf(Order)).and.have.length.above(5);
      for (const { payload, label } of written)
        expect(validateSync(plainToInstance(Order, payload as object)), label).not.to.be.empty;
    });

    it('goes round again with new values, and can start anywhere', () => {
      const { length } = casesOf(Item);
      const all = records([ORDERS, 'Item', '--invalid', '--count', String(3 * length), ...FIXED]);
      expect(all[length].label).to.equal(all[0].label);
      expect(all[length].payload).not.to.deep.equal(all[0].payload);
      const rest = records([ORDERS, 'Item', '--invalid', '--start', String(2 * length + 1), ...FIXED]);
      expect(rest).to.deep.equal(all.slice(2 * length + 1));
    });

    it("follows the command's seed and clock for a builder", () => {
      expect(records([ORDERS, 'seededOrder', '--invalid', ...FIXED])).to.deep.equal(casesOf(Order));
    });
  });
});
