import { expect } from 'chai';
import { IsIn } from 'class-validator';
import { errorOf, seeded, typeOf, withTypes } from './support';

type Size = 's' | 'm';
type Event = { kind: 'sent'; to: string } | { kind: 'lost'; days: number };

interface Parcel {
  size: Size;
  code: `p-${number}`;
  note: string;
  event: Event;
}

interface Options<T> {
  first: T;
  others: T[];
  byName?: Record<string, T>;
}

export class Box<T> {
  label: T;
  #options: Options<T>;

  constructor(options: Options<T>, ...[count]: [number]) {
    this.#options = { ...options, others: options.others.slice(0, Math.abs(count) + 1) };
  }

  contents(): T[] {
    return [this.#options.first, ...this.#options.others, ...Object.values(this.#options.byName ?? {})];
  }
}

export class Depot {
  event: Event;
  events: Record<string, Event>;
  box: Box<Size>;
}

export abstract class Result<T> {
  value: T;
}
export class Found<T> extends Result<T> {}
export class Measured extends Result<Size> {}
export class Counted extends Result<number> {}

export class Ticket {
  @IsIn(['p-1', 'q-1']) code: `p-${number}`;
}

describe('declared types: literals, unions and generics', () => {
  withTypes();

  it('keeps a source for String out of literals and templates', () => {
    const parcel = typeOf<Parcel>();
    for (const made of [
      seeded().register(String, 'x').create(parcel),
      seeded().build(parcel).with(String, 'x').create(),
    ]) {
      expect(made.note).to.equal('x');
      expect(made.size).to.be.oneOf(['s', 'm']);
      expect(made.code).to.match(/^p-/);
      expect(made.event.kind).to.be.oneOf(['sent', 'lost']);
    }
  });

  it('takes only those listed values that fit a template', () => {
    expect(
      seeded()
        .createMany(Ticket, 20)
        .map(({ code }) => code),
    ).to.deep.equal(Array(20).fill('p-1'));
  });

  it('ends each hole of a template where the compiler does', () => {
    type Texts = {
      version: `${number}.${number}.${number}`;
      range: `${number}-${number}`;
      name: `${Uppercase<string>}_${Lowercase<string>}`;
    };
    for (const { version, range, name } of seeded().createMany(typeOf<Texts>(), 100)) {
      expect(version).to.match(/^-?\d+\.-?\d+\.-?\d+(\.\d+)?$/);
      expect(range).to.match(/^\d/);
      expect(name).to.match(/^[^_a-z]+_[^A-Z]+$/);
    }
  });

  it('keeps the key of a required field that is left undefined', () => {
    const type = typeOf<{ needed: string | undefined; spare?: string }>();
    expect(seeded({ optionals: 'never' }).create(type)).to.deep.equal({ needed: undefined });
  });

  it('keeps a default only where it is of the type', () => {
    interface Settings {
      /** @default "xl" */
      size: Size;
      /** @default 5 */
      name: string;
      /** @default 5 */
      total: bigint;
    }
    const made = seeded({ defaults: 'keep' }).create(typeOf<Settings>());
    expect(made.size).to.be.oneOf(['s', 'm']);
    expect(made.name).to.be.a('string');
    expect(made.total).to.equal(5n);
  });

  it('picks the array, tuple or record that an override fits', () => {
    type Mixed = {
      list: number[] | string[];
      pair: [1, string] | [2, number];
      bag: Record<string, 0> | Event;
    };
    const builder = seeded()
      .build(typeOf<Mixed>())
      .with('list.0' as any, 5)
      .with('pair.0' as any, 2);
    for (const { list, pair, bag } of builder.with('bag.kind' as any, 'sent').createMany(20)) {
      for (const each of [...list, ...pair]) expect(each).to.be.a('number');
      expect(bag).to.have.keys('kind', 'to');
    }
  });

  it('customizes a union', () => {
    const fixture = seeded().customize(typeOf<Event>(), (b) => b.with('kind', 'lost'));
    for (const { event } of fixture.createMany(typeOf<Parcel>(), 20))
      expect(event).to.have.keys('kind', 'days');
    expect(fixture.build(typeOf<Event>()).with('kind', 'sent').create()).to.have.keys('kind', 'to');
  });

  it('lets a builder ask for another member than customize does', () => {
    const fixture = seeded().customize(typeOf<Event>(), (b) => b.with({ kind: 'lost', days: 3 }));
    const builder = fixture.build(typeOf<Event>());
    expect(builder.with({ to: 'Oslo' }).create()).to.deep.equal({ kind: 'sent', to: 'Oslo' });
    expect(builder.with('kind', 'sent').create()).to.have.keys('kind', 'to');
  });

  it('makes an abstract generic class as a subclass that suits its arguments', () => {
    const results = seeded().createMany(typeOf<Result<Size>>(), 30);
    expect([...new Set(results.map(({ constructor }) => constructor))]).to.have.members([Found, Measured]);
    for (const { value } of results) expect(value).to.be.oneOf(['s', 'm']);
    const labels = seeded()
      .edgeCases(typeOf<{ result: Result<Size> }>())
      .map(({ label }) => label);
    expect(labels).to.include.members(['result is of the subtype Found', 'result.value (Found) is "m"']);
  });

  it('takes the member from a derived tag', () => {
    const builder = seeded().build(typeOf<Parcel>());
    const parcels = builder
      .derive('event.kind', ({ size }) => (size === 's' ? 'lost' : 'sent'))
      .createMany(20);
    for (const { size, event } of parcels) {
      expect(event.kind).to.equal(size === 's' ? 'lost' : 'sent');
      expect(event).to.have.keys('kind', size === 's' ? 'days' : 'to');
    }
  });

  it("refuses to derive a tag from the member's own values", () => {
    const builder = seeded()
      .build(typeOf<Event>())
      .derive('kind', () => 'sent');
    expect(errorOf(() => builder.create()).message).to.contain('"kind" tells the members of a union apart');
  });

  it('names the members of a union', () => {
    const labels = seeded()
      .edgeCases(typeOf<{ list: number[] | string[] }>())
      .map(({ label }) => label);
    expect(labels).to.have.members(['list is of the type Number[]', 'list is of the type String[]']);
    expect(String(seeded().explain(typeOf<Parcel>()))).to.contain('event({kind: "lost"}).days');
  });

  it("puts type arguments into the parts of a constructor's parameters", () => {
    for (const size of seeded().create(typeOf<Box<Size>>()).contents()) expect(size).to.be.oneOf(['s', 'm']);
  });

  it('fills the member of a union that an object is, a record, and a generic with its arguments', () => {
    const box = new Box<Size>({ first: 's', others: [] }, 1);
    const given = { event: { kind: 'lost' }, events: { last: { to: 'Oslo' } }, box };
    const depot: Depot = seeded().fill(Object.assign(new Depot(), given));
    expect(depot.event).to.have.keys('kind', 'days');
    expect(depot.events).to.deep.equal({ last: { to: 'Oslo', kind: 'sent' } });
    expect(box.label).to.be.oneOf(['s', 'm']);
  });

  it('gives a callable type its properties', () => {
    interface Logger {
      (message: string): boolean;
      size: Size;
      child: Logger;
    }
    const logger = seeded().create(typeOf<Logger>());
    expect(logger.child.child('hello')).to.be.a('boolean');
    expect(logger.size).to.be.oneOf(['s', 'm']);
    const set = seeded()
      .build(typeOf<Logger>())
      .with('size' as never, 'xl' as never);
    expect(set.create().size).to.equal('xl');
  });

  it('takes an unresolved type in a tuple or a record for a guess, and any for none', () => {
    // @ts-expect-error: there is no such module
    type Gone = import('./gone').Gone;
    const strict = seeded({ strict: true });
    expect(errorOf(() => strict.create(typeOf<{ pair: [Gone, number] }>())).code).to.equal('NO_METADATA');
    expect(errorOf(() => strict.create(typeOf<{ bag: Record<string, Gone> }>())).code).to.equal(
      'NO_METADATA',
    );
    expect(strict.create(typeOf<{ pair: [any, number] }>()).pair).to.have.length(2);
    expect(String(strict.explain(typeOf<{ anything: any }>()))).to.contain('declared type');
  });
});
