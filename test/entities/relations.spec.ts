import { expect } from 'chai';
import { IsDefined, IsUUID, ValidateNested, validateSync } from 'class-validator';
import { Column, DeleteDateColumn, Entity, ManyToOne, OneToMany, PrimaryColumn, TreeParent } from 'typeorm';
import { Fill, Fixture, gen } from '../../src';
import { Comment, Order, Post, Refund, Tenant, User } from '../integrations/typeorm/shop';

describe('relations', () => {
  let fixture: Fixture;
  beforeEach(() => (fixture = new Fixture({ seed: 1 })));

  it("fills the root's own, and deeper only the required", () => {
    const { author, tags, comments } = fixture.create(Post);
    expect([tags.length, comments.length]).to.not.include(0);
    expect(author.tenant).to.be.instanceOf(Tenant);
    expect(author).to.include({
      posts: undefined,
      profile: undefined,
      manager: undefined,
      managerId: undefined,
    });
  });

  it('leaves out the inverse side, or makes it the owner', () => {
    const user = fixture.create(User);
    for (const post of user.posts) expect(post).to.include({ author: undefined, authorId: user.id });
    const circular = new Fixture({ circularReferences: true }).create(User);
    for (const post of circular.posts) expect(post.author).to.equal(circular);
    expect(circular.profile.user).to.equal(circular);
  });

  it('makes foreign keys and relation ids agree', () => {
    const [post, comment, order] = [fixture.create(Post), fixture.create(Comment), fixture.create(Order)];
    expect(post.authorId).to.equal(post.author.id);
    expect(post.tagNames).to.eql(post.tags.map(({ name }) => name));
    expect(comment.postId).to.equal(comment.post.id);
    expect(order.countryCode).to.equal(order.country.code);
  });

  it('makes two relations agree on a column that they share', () => {
    const { orderId, order, line } = fixture.create(Refund);
    expect([order.id, line.orderId, line.order.id]).to.eql([orderId, orderId, orderId]);
  });

  it('follows an override of either the key or the relation', () => {
    const author = fixture.create(User);
    const posts = fixture.build(Post);
    expect(posts.with('authorId', 7).create().author.id).to.equal(7);
    expect(posts.with('author.id', 7).create().authorId).to.equal(7);
    expect(posts.with('author', author).create().authorId).to.equal(author.id);
    expect(posts.derive('author', () => author).create().authorId).to.equal(author.id);
    expect(fixture.build(User).with('manager', null).create().managerId).to.equal(null);
    expect(fixture.build(User).with('managerId', null).create().manager).to.equal(undefined);
    const { manager, managerId } = posts.with('author.managerId', 9).create().author;
    expect([manager?.id, managerId]).to.eql([9, 9]);
  });

  it('follows a key that is derived after the children were made', () => {
    const user = fixture
      .build(User)
      .derive('id', () => 5)
      .create();
    expect([user.settings.userId, ...user.posts.map((post) => post.authorId)]).to.satisfy((ids: number[]) =>
      ids.every((id) => id === 5),
    );
  });

  it('keeps a frozen object that a given key names', () => {
    const tenant = fixture.freeze(Tenant);
    expect(fixture.build(User).with('tenantId', tenant.id).create().tenant).to.equal(tenant);
  });

  it("makes only what is required under optionals 'never'", () => {
    const post = new Fixture({ optionals: 'never' }).create(Post);
    expect(post).to.include({
      summary: undefined,
      tags: undefined,
      comments: undefined,
      authorId: post.author.id,
    });
  });

  it('gives a tree a root, even where its parent column is declared required', () => {
    class Node {
      @PrimaryColumn() id: string;
      @Column() parentId: string;
      @TreeParent() parent: Node;
    }
    const { parent, parentId } = fixture.create(Node);
    expect(parent).to.include({ id: parentId, parent: undefined, parentId: undefined });
  });

  it("doesn't let a constructor's made-up argument fill what is left out", () => {
    @Entity()
    class Thread {
      @PrimaryColumn() id: string;
      @OneToMany(() => Reply, (reply) => reply.thread) replies: Reply[];
    }
    const input = gen.from(() => ({ thread: { id: 'other' }, deletedAt: new Date(0) }));
    @Entity()
    class Reply {
      @PrimaryColumn() id: string;
      @DeleteDateColumn() deletedAt?: Date;
      @ManyToOne(() => Thread, (thread) => thread.replies, { nullable: false }) thread: Thread;

      constructor(@Fill(input) values: object) {
        Object.assign(this, values);
      }
    }
    expect(fixture.create(Thread).replies[0]).to.include({ thread: undefined, deletedAt: undefined });
  });

  describe('with validators', () => {
    @Entity()
    class Band {
      @PrimaryColumn('uuid') id: string;
      @OneToMany(() => Player, (player) => player.band) players: Player[];
    }
    @Entity()
    class Player {
      @PrimaryColumn('uuid') id: string;
      @Column() bandId: string;
      @ManyToOne(() => Band, (band) => band.players) @IsDefined() @ValidateNested() band: Band;
      @Column({ nullable: true }) @IsUUID() firstBandId: string;
      @ManyToOne(() => Band) firstBand: Band;
    }

    it('fills what they require, with keys that agree', () => {
      const band = fixture.build(Band).with('id', gen.uuid()).create();
      for (const player of band.players) {
        expect(validateSync(player, { forbidUnknownValues: false })).to.eql([]);
        expect([player.bandId, player.band.id, player.firstBandId]).to.eql([
          band.id,
          band.id,
          player.firstBand.id,
        ]);
      }
    });
  });
});
