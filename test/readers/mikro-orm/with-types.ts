// Importing class-fixture/types affects a whole process, so `.ci/mikro-orm` runs this apart from the specs.
import '../../../src/types';
import type { Opt } from '@mikro-orm/core';
import { expect } from 'chai';
import { Fixture } from '../../../src';
import {
  closeAll,
  Collection,
  Entity,
  ManyToOne,
  OneToMany,
  open,
  PrimaryKey,
  Property,
  type Ref,
  Reference,
  saved,
} from './library';

@Entity()
export class Studio {
  @PrimaryKey() id: number;
  @Property({ type: 'json' }) address: { street: string; floor: number };
  @OneToMany(() => Film, 'studio') films = new Collection<Film>(this);
}

@Entity()
export class Film {
  @PrimaryKey() id: number;
  @Property({ length: 10 }) rating: 'all' | 'adults';
  @Property({ type: 'tinyint' }) stars: number & Opt;
  @Property({ type: 'datetime', nullable: true }) shownAt: Date | null;
  @ManyToOne(() => Studio, { ref: true }) studio: Ref<Studio>;
}

@Entity()
export class Review {
  @PrimaryKey() id: number;
  @ManyToOne({ entity: 'Critic', ref: true }) critic: Ref<{ id: number; seen: Collection<Film> }>;
}

describe('a MikroORM entity with class-fixture/types', () => {
  afterEach(closeAll);

  it('is true to its declared types inside the columns and the wrappers, and is saved', async () => {
    const early = new Fixture().create(Studio);
    const orm = await open([Studio, Film]);
    const late = new Fixture().create(Studio);

    for (const studio of [early, late]) {
      const [film] = studio.films;
      expect(studio.address).to.have.keys('street', 'floor');
      expect(studio.films).to.be.instanceOf(Collection);
      expect(film.rating).to.be.oneOf(['all', 'adults']);
      expect(film.stars).to.be.within(-128, 127);
      expect(film.studio).to.be.instanceOf(Reference);
      const [row] = await saved(orm, [studio], ['films']);
      expect([row.address, row.films.length]).to.eql([studio.address, studio.films.length]);
    }
    expect(new Fixture({ optionals: 0 }).create(Film).shownAt).to.equal(null);
  });

  it('follows the declared type where the class of a relation is not loaded', () => {
    const { critic } = new Fixture().create(Review);
    expect(critic.unwrap()).to.have.keys('id', 'seen');
    expect([critic.unwrap().seen.getItems(), critic.unwrap().seen.owner]).to.eql([[], {}]);
    expect(critic.id).to.be.a('number');
  });
});
