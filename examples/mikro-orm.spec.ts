import {
  Collection,
  Entity,
  Enum,
  ManyToOne,
  MikroORM,
  OneToMany,
  PrimaryKey,
  Property,
  type Ref,
} from '@mikro-orm/libsql';
import { expect } from 'chai';
import { Fixture } from 'class-fixture';

@Entity()
class Label {
  @PrimaryKey() id: number;
  @Property({ length: 20, unique: true }) name: string;
}

@Entity()
class Artist {
  @PrimaryKey() id: number;
  @Property({ length: 30 }) name: string;
  @ManyToOne(() => Label, { ref: true }) label: Ref<Label>;
  @OneToMany(() => Album, (album) => album.artist) albums = new Collection<Album>(this);
}

@Entity()
class Album {
  @PrimaryKey() id: number;
  @Property({ type: 'decimal', precision: 5, scale: 2 }) price: string;
  @Enum({ items: ['draft', 'released'] }) state: 'draft' | 'released';
  @ManyToOne(() => Artist) artist: Artist;
}

describe('a repository test with MikroORM', () => {
  let orm: MikroORM;

  before(async () => {
    orm = await MikroORM.init({ entities: [Label, Artist, Album], dbName: ':memory:' });
    await orm.schema.createSchema();
  });
  after(() => orm.close());

  it("finds an artist's drafts", async () => {
    const artist = new Fixture()
      .build(Artist)
      .with('albums.*.state', 'released')
      .with('albums.0.state', 'draft')
      .create();

    await orm.em.fork().persist(artist).flush();

    const drafts = await orm.em.fork().find(Album, { artist: artist.id, state: 'draft' });
    expect(drafts.map((album) => album.id)).to.eql([artist.albums[0].id]);
  });

  it('counts the albums of one label', async () => {
    const fixture = new Fixture();
    const label = fixture.freeze(Label);
    const em = orm.em.fork();

    await em.persist(fixture.createMany(Album, 20)).flush();
    await em.persist(fixture.create(Album)).flush();

    expect(await em.count(Album, { artist: { label } })).to.equal(21);
  });
});
