import { expect } from 'chai';
import { IsEmail, IsInt, IsString, Max, Min } from 'class-validator';
import { Fill, gen } from '../../src';
import { faultsOf } from '../judge';
import { errorOf, seeded, withTypes } from '../readers/declared/support';

export class Rect {
  area: number;
  constructor(
    readonly w: number,
    readonly h: number,
  ) {
    this.area = w * h;
  }
}

export class Tile {
  @IsInt() @Min(1) @Max(9) w: number;
  @IsInt() @Min(1) @Max(9) h: number;
  area: number;
  constructor(w: number, h: number) {
    this.w = w;
    this.h = h;
    this.area = w * h;
  }
}

export class Range {
  width: number;
  constructor(
    readonly lo: number,
    readonly hi: number,
    readonly unit: string,
  ) {
    if (lo > hi) throw new RangeError('lo is above hi');
    if (unit === '') throw new RangeError('no unit');
    this.width = hi - lo;
  }
}

export class FrozenRange extends Range {
  constructor(lo: number, hi: number) {
    super(lo, hi, 'm');
    Object.freeze(this);
  }
}

export class Stay {
  constructor(
    readonly from: Date,
    readonly to: Date,
  ) {
    if (from > to) throw new RangeError('it ends before it starts');
    Object.freeze(this);
  }
}

export class Room {
  floor: Rect;
  walls: Rect[];
  size: number;
}

export class Box {
  w: number;
  h: number;
  area: number;
  constructor({ w, h }: { w: number; h: number }) {
    [this.w, this.h, this.area] = [w, h, w * h];
  }
}

export class Account {
  readonly #code: string;
  constructor(
    code: string,
    private readonly _limit: number,
    private readonly props: { owner: { name: string; age: number } },
  ) {
    this.#code = code;
  }
  get code() {
    return this.#code;
  }
  get limit() {
    return this._limit;
  }
  get owner() {
    return this.props.owner;
  }
}

export class Reply {
  @IsString() data: string;
  constructor(data?: Partial<Reply>) {
    Object.assign(this, data);
  }
}

export class Visit {
  at: Date;
  year: string;
  constructor(at: string) {
    this.at = new Date(0);
    this.year = `${at}`.slice(0, 4);
  }
}

let lastId = 0;
export class Ticket {
  id = ++lastId;
  label: string;
  title: string;
  constructor(
    readonly code: string,
    readonly note?: string,
  ) {
    this.label = `#${code}`;
  }
}

export class Login {
  @Fill(gen.constant('ada@example.com')) @IsEmail() email: string;
  host: string;
  constructor(email: string) {
    this.email = email.toLowerCase();
    this.host = email.split('@')[1];
  }
}

const TIMES = 10;
const isConsistent = ({ w, h, area }) => area === w * h;

describe("overriding a constructor's parameter", () => {
  describe('with declared types', () => {
    withTypes();

    it('takes the value from every source', () => {
      const isSide = ({ name }) => name === 'w' || name === 'h';
      const made = [
        seeded().build(Rect).with({ w: 2, h: 2 }).create(),
        seeded().build(Rect).with(Number, 2).without('area').create(),
        seeded()
          .customize(Rect, (b) => b.with('w', 2).with('h', 2))
          .create(Room).floor,
        seeded().rule(isSide, 2).create(Rect),
        seeded().build(Room).with('walls.*.w', 2).with('walls.0.h', 2).create().walls[0],
        seeded().build(Rect).with({ w: 2, h: 2 }).construct(),
      ];
      for (const each of made) expect({ ...each }).to.eql({ w: 2, h: 2, area: 4 });
      expect(seeded().create(Login).host).to.equal('example.com');
    });

    it('draws a generator once', () => {
      const rects = seeded()
        .build(Rect)
        .with(
          'w',
          gen.sequence((n) => n),
        )
        .createMany(3);
      expect(rects.map(({ w }) => w)).to.eql([1, 2, 3]);
      expect(rects.every(isConsistent)).to.equal(true);
    });

    it('passes the other properties their own valid values', () => {
      for (const defaults of ['keep', 'replace'] as const) {
        for (const tile of seeded({ defaults }).build(Tile).with('w', 2).createMany(TIMES))
          expect([tile.w, isConsistent(tile), faultsOf(tile)]).to.eql([2, true, []]);
      }
    });

    it('finds other arguments that a checking constructor takes', () => {
      const fixture = seeded({ usePositiveNumbersOnly: true });
      for (const range of fixture.build(FrozenRange).with('hi', 5).createMany(TIMES))
        expect([range.hi, range.width, Object.isFrozen(range)]).to.eql([5, 5 - range.lo, true]);
      const from = new Date('2999-01-01');
      const stay = seeded().build(Stay).with('from', from).create();
      expect([stay.from, stay.to >= from]).to.eql([from, true]);
    });

    it('assigns afterwards what the constructor refuses, and still passes the rest', () => {
      const range = seeded().build(Range).with({ lo: 1, hi: 3, unit: '' }).create();
      expect({ ...range }).to.eql({ lo: 1, hi: 3, unit: '', width: 2 });
      expect(seeded().build(Range).with({ lo: 3, hi: 1 }).create()).to.include({ lo: 3, hi: 1 });
    });

    it("gives the constructor's reason where nothing can be assigned afterwards", () => {
      const error = errorOf(() => seeded().build(FrozenRange).with({ lo: 3, hi: 1 }).create());
      expect(error.message).to.contain('is read-only, and its constructor refused the value: lo is above hi');
    });

    it('keeps the very value where the constructor changes it', () => {
      const login = seeded().build(Login).with('email', 'Ada@X.org').create();
      expect({ ...login }).to.eql({ email: 'Ada@X.org', host: 'X.org' });
    });

    it('goes into an object of options', () => {
      expect(seeded().build(Box).with({ w: 2, h: 3 }).create().area).to.equal(6);
      expect(seeded().build(Box).with('w', 2).createMany(TIMES).every(isConsistent)).to.equal(true);
      expect({ ...seeded().build(Reply).with('data', 'ab').create() }).to.eql({ data: 'ab' });
    });

    it('sets what a getter reads', () => {
      const account = seeded()
        .build(Account)
        .with({ code: 'A', limit: 5, owner: { name: 'Ada' } })
        .create();
      const { code, limit, owner } = account;
      expect([code, limit, owner.name, typeof owner.age]).to.eql(['A', 5, 'Ada', 'number']);
    });

    it('passes nothing to a parameter of the same name and another type', () => {
      const at = new Date(5);
      const visit = seeded().build(Visit).with('at', at).create();
      expect([visit.at, visit.year]).to.eql([at, seeded().create(Visit).year]);
    });

    it('passes undefined for without', () => {
      const ticket = seeded().build(Ticket).without('code').create();
      expect([ticket.code, ticket.label]).to.eql([undefined, '#undefined']);
    });

    it('lets withArgument decide what the constructor gets', () => {
      const rect = seeded().build(Rect).withArgument(0, 2).with({ w: 5, h: 3 }).create();
      expect({ ...rect }).to.eql({ w: 5, h: 3, area: 6 });
    });

    it('derives an argument from the other properties', () => {
      const range = seeded()
        .build(FrozenRange)
        .derive('hi', ({ lo }) => lo + 7)
        .create();
      expect(range.width).to.equal(7);
      const ticket = seeded()
        .build(Ticket)
        .derive('code', ({ title }) => title)
        .create();
      expect([ticket.code, ticket.label]).to.eql([ticket.title, `#${ticket.title}`]);
      const room = seeded()
        .build(Room)
        .derive('floor.w', ({ size, floor }) => (size % 5) + (floor.h % 5))
        .derive('walls.*.h', ({ size }) => size % 3)
        .create();
      expect([room.floor.w, room.walls[0].h]).to.eql([(room.size % 5) + (room.floor.h % 5), room.size % 3]);
      expect([room.floor, ...room.walls].every(isConsistent)).to.equal(true);
    });

    it('derives afterwards from what only the finished object has', () => {
      const ticket = seeded()
        .build(Ticket)
        .derive('code', ({ id }) => `T${id}`)
        .create();
      expect(ticket.code).to.equal(`T${ticket.id}`);
      const room = seeded()
        .build(Room)
        .derive('floor.w', ({ size }) => size)
        .derive('size', () => 4)
        .create();
      expect(room.floor.w).to.equal(4);
    });

    it('applies the paths, and fills nothing else, for construct', () => {
      const room = seeded()
        .build(Room)
        .with('size', 2)
        .derive('floor', ({ size }) => new Rect(size, 1))
        .construct();
      expect([room.size, room.floor.area, room.walls]).to.eql([2, 2, undefined]);
    });
  });

  describe('without them', () => {
    it("goes by the parameters' names in the JavaScript", () => {
      expect(seeded().build(Rect).with({ w: 2, h: 3 }).create().area).to.equal(6);
      expect(seeded().build(FrozenRange).with({ lo: 2, hi: 3 }).create().width).to.equal(1);
      expect(seeded().build(Tile).with('h', 2).createMany(TIMES).every(isConsistent)).to.equal(true);
    });

    it('passes nothing to a parameter that turns out not to stand for the property', () => {
      expect({ ...seeded().build(Reply).with('data', 'ab').create() }).to.eql({ data: 'ab' });
    });
  });
});
