import { expect } from 'chai';
import { ArrayMinSize, IsInt, Min, ValidateNested } from 'class-validator';
import { Fixture, gen } from '../../../src';
import { failure, validOnes } from '../../judge';
import {
  closeAll,
  Collection,
  Entity,
  ManyToMany,
  ManyToOne,
  OneToMany,
  OneToOne,
  open,
  PrimaryKey,
  Property,
  type Ref,
  Reference,
  saved,
} from './library';
import { shop } from './shop';

const THREE = { collectionSizeRange: [3, 3] } as const;

const idsOf = (items: Iterable<{ id }>) => [...items].map(({ id }) => id).sort((a, b) => a - b);

for (const when of ['before', 'after']) {
  describe(`MikroORM relations, made ${when} init`, () => {
    let classes: ReturnType<typeof shop>;
    let orm: Awaited<ReturnType<typeof open>> | undefined;
    const save = async <T extends object>(objects: T[], ...populate: string[]) =>
      saved((orm ??= await open(classes.all)), objects, populate);

    beforeEach(async () => {
      classes = shop();
      orm = when === 'after' ? await open(classes.all) : undefined;
    });
    afterEach(closeAll);

    it('fill a Collection, whose entities point back', async () => {
      const author = new Fixture(THREE).create(classes.Author);
      expect(author.books).to.be.instanceOf(Collection).and.have.property('length', 3);
      for (const book of author.books) {
        expect(book.author).to.equal(author);
        expect(book.authorId).to.equal(author.id);
      }
      expect(author.profile?.author).to.equal(author);

      const [row] = await save([author], 'books', 'profile');
      expect(idsOf(row.books)).to.eql(idsOf(author.books));
      expect([row.profile?.id, row.mentor?.id]).to.eql([author.profile?.id, author.mentor?.id]);
    });

    it('fill a Ref, which is a real one once there can be one', async () => {
      const book = new Fixture(THREE).create(classes.Book);
      const publisher = book.publisher.unwrap();
      expect(publisher).to.be.instanceOf(classes.Publisher);
      expect([book.publisher.id, await book.publisher.load()]).to.eql([publisher.id, publisher]);
      expect(book.publisher instanceof Reference).to.equal(when === 'after');

      const [row] = await save([book], 'publisher');
      expect(book.publisher).to.be.instanceOf(Reference);
      expect(row.publisher.unwrap().name).to.equal(publisher.name);
    });

    it('are saved from either side of a many-to-many, a one-to-one and a Ref', async () => {
      const fixture = new Fixture(THREE);
      const [book, tag] = [fixture.create(classes.Book), fixture.create(classes.Tag)];
      const [profile, publisher] = [fixture.create(classes.Profile), fixture.create(classes.Publisher)];

      expect((await save([book], 'tags'))[0].tags.length).to.equal(3);
      expect(idsOf((await save([tag], 'books'))[0].books)).to.eql(idsOf(tag.books));
      expect((await save([profile]))[0].author.id).to.equal(profile.author.id);
      expect(idsOf((await save([publisher], 'books'))[0].books)).to.have.length(3);
    });

    it('take overrides through the wrappers', async () => {
      const fixture = new Fixture(THREE);
      const author = fixture
        .build(classes.Author)
        .with('books.*.state', 'printed')
        .with('books.0.publisher.name', 'Penguin')
        .create();
      const given = fixture.createMany(classes.Book, 2);
      const publisher = fixture.build(classes.Publisher).with('books', given).create();
      const book = fixture.build(classes.Book).with('authorId', 7).with('publisher', publisher).create();
      const tag = fixture
        .build(classes.Tag)
        .with('books', gen.array(classes.Book, { length: 5 }))
        .create();

      const [row] = await save([author], 'books.publisher');
      expect(row.books.getItems().map(({ state }) => state)).to.eql(['printed', 'printed', 'printed']);
      expect(row.books.getItems().map((each) => each.publisher.unwrap().name)).to.include('Penguin');
      expect((await save([book]))[0].author.id).to.equal(7);
      expect(given.map((each) => each.publisher.unwrap())).to.eql([publisher, publisher]);
      expect((await save([tag], 'books'))[0].books.length).to.equal(5);
    });

    it('share a frozen entity, and derive from the owner', async () => {
      const fixture = new Fixture(THREE);
      const publisher = fixture.freeze(fixture.build(classes.Publisher).without('books'));
      fixture.customize(classes.Book, (b) => b.derive('title', (book) => `By ${book.author.name}`));
      const authors = fixture.createMany(classes.Author, 2);

      await save(authors);
      const [row] = await save([publisher], 'books.author');
      expect(row.books.length).to.equal(6);
      for (const book of row.books) expect(book.title).to.equal(`By ${book.author.name}`);
    });

    it('leave a frozen entity as it is where a path leads into it', () => {
      const fixture = new Fixture(THREE);
      const author = fixture.freeze(classes.Author);
      const namesOf = ({ name, books }: typeof author) => [name, books[0].publisher.unwrap().name];
      const before = namesOf(author);
      const profile = fixture
        .build(classes.Profile)
        .with('author.name', 'Al')
        .with('author.books.0.publisher.name', 'Penguin')
        .create();
      expect([namesOf(profile.author), namesOf(author)]).to.eql([['Al', 'Penguin'], before]);
      expect(author.books.getItems().map((book) => book.author)).to.eql([author, author, author]);
    });

    it('are saved under circularReferences, and with no optional value', async () => {
      const circular = new Fixture({ ...THREE, circularReferences: true }).create(classes.Book);
      const sparse = new Fixture({ optionals: 0 }).create(classes.Author);
      expect([sparse.books.length, sparse.mentor]).to.eql([0, undefined]);
      expect((await save([circular], 'tags'))[0].tags.length).to.equal(3);
      expect((await save([sparse]))[0].name).to.equal(sparse.name);
    });

    it('go into a payload without wrappers or cycles', () => {
      const fixture = new Fixture(THREE);
      const book = fixture.createPayload(classes.Book);
      expect(book.publisher).to.have.keys('id', 'name', 'books');
      expect(book.author.books).to.eql([]);
      expect(book.tags[0].name).to.be.a('string');
      expect(fixture.createPayload(classes.Author).books[0]).not.to.have.property('author');
    });
  });
}

describe('MikroORM relations', () => {
  afterEach(closeAll);

  it('make up a primary key', async () => {
    @Entity()
    class Basket {
      @PrimaryKey() id: number;
      @OneToMany(() => Line, 'basket') lines = new Collection<Line>(this);
    }
    @Entity()
    class Line {
      @ManyToOne(() => Basket, { primary: true }) basket: Basket;
      @PrimaryKey({ type: 'tinyint' }) position: number;
    }
    @Entity()
    class Refund {
      @PrimaryKey() id: number;
      @OneToOne(() => Line) line: Line;
    }
    const fixture = new Fixture({ collectionSizeRange: [40, 40] });
    const [basket, refund] = [fixture.create(Basket), fixture.create(Refund)];
    const orm = await open([Basket, Line, Refund]);
    expect((await saved(orm, [basket], ['lines']))[0].lines.length).to.equal(40);
    expect((await saved(orm, [refund]))[0].line.position).to.equal(refund.line.position);
  });

  it('hold a subclass of an abstract class with a single table', async () => {
    @Entity({ abstract: true, discriminatorColumn: 'kind' })
    abstract class Vehicle {
      @PrimaryKey() id: number;
      @Property() kind: string;
    }
    @Entity()
    class RaceCar extends Vehicle {
      @Property({ nullable: true }) speed?: number;
    }
    @Entity({ discriminatorValue: 'bike' })
    class Bicycle extends Vehicle {}
    @Entity()
    class Garage {
      @PrimaryKey() id: number;
      @ManyToOne(() => Vehicle) vehicle: Vehicle;
    }
    const garages = new Fixture({ seed: 1 }).createMany(Garage, 10);
    const kinds = garages.map(({ vehicle }) => `${vehicle.constructor.name} ${vehicle.kind}`);
    expect(new Set(kinds)).to.eql(new Set(['RaceCar race_car', 'Bicycle bike']));
    const rows = await saved(await open([Garage, Vehicle, RaceCar, Bicycle]), garages, ['vehicle']);
    expect(rows.map(({ vehicle }) => `${vehicle.constructor.name} ${vehicle.kind}`)).to.eql(kinds);
  });

  it('hold a bare key under mapToPk, and leave a pivot with columns of its own alone', async () => {
    @Entity()
    class Team {
      @PrimaryKey({ type: 'uuid' }) id: string;
      @OneToMany(() => Player, 'team') players = new Collection<Player>(this);
      @ManyToMany({ entity: () => Player, pivotEntity: () => Loan }) guests = new Collection<Player>(this);
    }
    @Entity()
    class Player {
      @PrimaryKey() id: number;
      @ManyToOne(() => Team, { mapToPk: true }) team: string;
      @ManyToOne(() => Team, { mapToPk: true, nullable: true }) rival?: string;
    }
    @Entity()
    class Loan {
      @ManyToOne(() => Team, { primary: true }) team: Team;
      @ManyToOne(() => Player, { primary: true }) player: Player;
      @Property() fee: number;
    }
    const team = new Fixture(THREE).create(Team);
    expect(team.players[0]).to.include({ team: team.id, rival: undefined });
    const [row] = await saved(await open([Team, Player, Loan]), [team], ['players', 'guests']);
    expect([row.players.length, row.guests.length]).to.eql([3, 0]);
  });

  it('hold an array where validators want one, which a flush takes too', async () => {
    @Entity()
    class Poll {
      @PrimaryKey() id: number;
      @ArrayMinSize(4) @ValidateNested() @OneToMany(() => Answer, 'poll') answers = new Collection<Answer>(
        this,
      );
    }
    @Entity()
    class Answer {
      @IsInt() @PrimaryKey() id: number;
      @ManyToOne(() => Poll) poll: Poll;
    }
    const [poll] = validOnes(Poll, THREE, 1);
    expect((await saved(await open([Poll, Answer]), [poll], ['answers']))[0].answers.length).to.equal(4);
  });

  it('link a class with itself, and take a constructor that wants the related entity', async () => {
    @Entity()
    class Town {
      @PrimaryKey() id: number;
    }
    @Entity()
    class Person {
      @PrimaryKey() id: number;
      @ManyToOne(() => Town) town: Town;
      @ManyToMany(() => Person) idols = new Collection<Person>(this);
      @ManyToMany(() => Person, 'idols') fans = new Collection<Person>(this);
      constructor(town: Town) {
        this.town = town;
      }
    }
    const person = new Fixture(THREE).create(Person);
    const [row] = await saved(await open([Person, Town]), [person], ['idols', 'fans']);
    expect([row.idols.length, row.fans.length, row.town.id]).to.eql([3, 3, person.town.id]);
  });

  it('make a Collection where the class has no initialiser for it', async () => {
    @Entity()
    class Shelf {
      @PrimaryKey() id: number;
      @OneToMany(() => Jar, 'shelf') jars: Iterable<Jar>;
    }
    @Entity()
    class Jar {
      @PrimaryKey() id: number;
      @ManyToOne(() => Shelf) shelf: Shelf;
    }
    const early = new Fixture(THREE).create(Shelf);
    const orm = await open([Shelf, Jar]);
    const late = new Fixture(THREE).create(Shelf);
    for (const shelf of [early, late]) expect(shelf.jars).to.be.instanceOf(Collection);
    for (const row of await saved(orm, [early, late], ['jars'])) expect([...row.jars]).to.have.length(3);
  });

  it('have an empty Collection where they are left out, and an array where one is declared', async () => {
    @Entity()
    class Crew {
      @PrimaryKey() id: number;
      @OneToMany(() => Sailor, 'crew') sailors: Iterable<Sailor>;
      @ManyToMany(() => Sailor) reserves: Collection<Sailor>;
      @ManyToMany(() => Sailor, undefined, { pivotTable: 'veterans' }) veterans: Sailor[];
    }
    @Entity()
    class Sailor {
      @PrimaryKey() id: number;
      @ManyToOne(() => Crew) crew: Crew;
    }
    const make = () => [
      new Fixture({ optionals: 0 }).create(Crew),
      new Fixture().create(Sailor).crew,
      new Fixture(THREE).create(Crew),
    ];
    const early = make();
    const orm = await open([Crew, Sailor]);
    for (const crews of [early, make()]) {
      for (const { sailors, reserves } of crews)
        expect([sailors, reserves].map((each) => each instanceof Collection)).to.eql([true, true]);
      expect(crews[2].veterans).to.be.an('array').with.length(3);
      const rows = await saved(orm, crews, ['reserves', 'veterans']);
      expect(rows.map(({ reserves, veterans }) => reserves.length + veterans.length)).to.eql([0, 0, 6]);
    }
  });

  it('are filled below the root where they are eager', async () => {
    @Entity()
    class Flag {
      @PrimaryKey() id: number;
    }
    @Entity()
    class Ship {
      @PrimaryKey() id: number;
      @ManyToOne(() => Flag, { eager: true, nullable: true }) flag: Flag;
    }
    @Entity()
    class Voyage {
      @PrimaryKey() id: number;
      @ManyToOne(() => Ship) ship: Ship;
    }
    const voyage = new Fixture().create(Voyage);
    const [row] = await saved(await open([Flag, Ship, Voyage]), [voyage], ['ship']);
    expect(row.ship.flag.id).to.equal(voyage.ship.flag.id);
  });

  it('fail where a related entity cannot be made', () => {
    @Entity()
    class Dial {
      @PrimaryKey() id: number;
      @Min(1000) @Property({ type: 'tinyint' }) level: number;
    }
    @Entity()
    class Radio {
      @PrimaryKey() id: number;
      @ManyToOne(() => Dial, { ref: true }) dial: Ref<Dial>;
    }
    expect(failure(() => new Fixture().create(Radio)).message).to.include('Radio.dial.level');
  });

  it('say so where a class that is named is not loaded, and find it once it is', () => {
    @Entity()
    class Visit {
      @PrimaryKey() id: number;
      @ManyToOne({ entity: 'Clinic', ref: true }) clinic: Ref<{ id: number }>;
      @OneToMany('Swab', 'visit') samples = new Collection<object>(this);
    }
    const { code, message } = failure(() => new Fixture(THREE).create(Visit));
    expect(code).to.equal('NO_METADATA');
    expect(message).to.include('Visit.clinic').and.include('no MikroORM class of that name is loaded');

    @Entity()
    class Clinic {
      @PrimaryKey() id: number;
    }
    const visit = new Fixture(THREE).create(Visit);
    expect(visit.clinic.unwrap()).to.be.instanceOf(Clinic);
    expect(visit.samples.getItems()).to.eql([]);
  });
});
