import {
  Collection,
  Entity,
  Enum,
  ManyToMany,
  ManyToOne,
  OneToMany,
  OneToOne,
  PrimaryKey,
  Property,
  type Ref,
} from './library';

/**
 * Classes that `MikroORM.init` hasn't seen yet. A `declare` field compiles as all do below ES2022, and so goes
 * through the setters that `init` adds.
 */
export function shop() {
  @Entity()
  class Publisher {
    @PrimaryKey() id: number;
    @Property({ length: 12, unique: true }) name: string;
    @OneToMany(() => Book, (book) => book.publisher) books = new Collection<Book>(this);
  }

  @Entity()
  class Profile {
    @PrimaryKey({ type: 'uuid' }) id: string;
    @OneToOne(() => Author, (author) => author.profile, { owner: true }) declare author: any;
  }

  @Entity()
  class Author {
    @PrimaryKey() id: number;
    @Property({ length: 20 }) declare name: string;
    @OneToMany(() => Book, 'author') books = new Collection<Book>(this);
    @OneToOne(() => Profile, (profile) => profile.author) declare profile?: Profile;
    @ManyToOne(() => Author, { nullable: true }) mentor?: Author;
  }

  @Entity()
  class Tag {
    @PrimaryKey({ length: 6 }) name: string;
    @ManyToMany(() => Book, (book) => book.tags) books = new Collection<Book>(this);
  }

  @Entity()
  class Book {
    @PrimaryKey() id: number;
    @Property({ length: 30 }) title: string;
    @Enum({ items: ['draft', 'printed'] }) state: 'draft' | 'printed';
    @ManyToOne(() => Author) declare author: Author;
    @Property({ persist: false }) authorId: number;
    @ManyToOne(() => Publisher, { ref: true }) publisher: Ref<Publisher>;
    @ManyToMany(() => Tag) tags = new Collection<Tag>(this);
  }

  return { Publisher, Profile, Author, Tag, Book, all: [Publisher, Profile, Author, Tag, Book] };
}
