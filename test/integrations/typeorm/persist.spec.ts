import { expect } from 'chai';
import { validateSync } from 'class-validator';
import { DataSource } from 'typeorm';
import { Fixture, FixtureError } from '../../../src';
import { persist } from '../../../src/integrations/typeorm';
import type { Class } from '../../../src/support/values';
import { describeOnEach, idsOf, rejection, TestDatabase } from './database';
import {
  Comment,
  Country,
  Line,
  Order,
  Post,
  Profile,
  Refund,
  Settings,
  SHOP,
  Tag,
  Tenant,
  User,
} from './shop';

describeOnEach('persist', (on) => {
  const db = new TestDatabase(on, SHOP);
  let fixture: Fixture;
  beforeEach(() => (fixture = new Fixture({ seed: 1, collectionSizeRange: [2, 3] })));

  for (const options of [
    {},
    { circularReferences: true },
    { optionals: 'never' },
    { optionals: 0.5 },
  ] as const) {
    it(`saves graphs of a dozen entities from every root, with ${JSON.stringify(options)}`, async () => {
      const varied = new Fixture({ seed: 2, ...options });
      for (const type of SHOP) {
        const entities = varied.createMany(type as Class<object>, 'optionals' in options ? 32 : 14);
        expect(entities.flatMap((entity) => validateSync(entity, { forbidUnknownValues: false }))).to.eql([]);
        const before = await db.count(type);
        await persist(db.source, entities);
        expect(await db.count(type), type.name).to.be.at.least(before + entities.length);
      }
      expect(await db.countAll()).to.be.above(1000);
    });
  }

  it('returns what it was given', async () => {
    const [user, users] = [fixture.create(User), fixture.createMany(User)];
    expect(await persist(db.source, user)).to.equal(user);
    expect(await persist(db.source.manager, users)).to.equal(users);
    expect(await persist(db.source, [])).to.eql([]);
  });

  it('gives the objects the keys that the database assigns', async () => {
    const user = fixture.create(User);
    const drawn = user.tenant.id;
    await persist(db.source, user);
    const loaded = await db.source.manager.findOneOrFail(User, {
      where: { id: user.id },
      relations: { posts: true, profile: true, settings: true, reports: true },
    });
    expect(user.id).to.be.below(10);
    expect(user.tenant.id).to.not.equal(drawn);
    expect(loaded).to.deep.include({
      email: user.email,
      address: user.address,
      createdAt: user.createdAt,
      version: 1,
    });
    expect([loaded.tenantId, user.tenantId]).to.eql([user.tenant.id, user.tenant.id]);
    expect([loaded.managerId, user.managerId]).to.eql([user.manager?.id, user.manager?.id]);
    expect([loaded.settings.userId, user.settings.userId]).to.eql([user.id, user.id]);
    expect(loaded.profile).to.eql(Object.assign(new Profile(), user.profile));
    expect(idsOf(loaded.reports)).to.have.members(idsOf(user.reports));
    expect(idsOf(loaded.posts)).to.have.members(idsOf(user.posts)).and.members(user.postIds);
    for (const post of user.posts) expect(post).to.include({ authorId: user.id, author: undefined });
  });

  it('keeps a UUID that the user chose', async () => {
    const id = '00000000-0000-4000-8000-000000000001';
    await persist(db.source, fixture.build(Tenant).with('id', id).create());
    expect(idsOf(await db.rows(Tenant))).to.eql([id]);
  });

  it('saves from the inverse side of a one-to-one', async () => {
    const profile = await persist(db.source, fixture.create(Profile));
    expect((await db.rows(User)).map((row) => row.profileId)).to.eql([profile.id]);
  });

  it('writes each junction row once, from either side', async () => {
    const circular = new Fixture({ seed: 3, circularReferences: true });
    const [post, tag] = await persist(db.source, [circular.create(Post), circular.create(Tag)] as const);
    expect(await db.rows('post_tags')).to.have.deep.members([
      ...post.tags.map(({ name }) => ({ postId: post.id, tagName: name })),
      ...tag.posts.map(({ id }) => ({ postId: id, tagName: tag.name })),
    ]);
    expect(post.tagNames).to.eql(post.tags.map(({ name }) => name));
    for (const comment of post.comments) expect(comment.postId).to.equal(post.id);
  });

  it('follows composite keys, and saves one row where two relations share a column', async () => {
    const refund = await persist(db.source, fixture.create(Refund));
    const key = { orderId: refund.order.id, position: refund.line.position };
    expect(await db.rows(Refund)).to.eql([{ id: refund.id, ...key }]);
    expect(refund).to.include(key);
    expect(refund.line.order.id).to.equal(refund.order.id);
    expect([await db.count(Order), await db.count(Line)]).to.eql([1, 1]);
  });

  it('closes a cycle without counting up the version', async () => {
    const [a, b, own] = fixture.build(User).without('manager').without('reports').createMany(3);
    [a.manager, b.manager, own.manager] = [b, a, own];
    await persist(db.source, [a, own]);
    const pairs = [
      [a.id, b.id, 1],
      [b.id, a.id, 1],
      [own.id, own.id, 1],
    ];
    expect((await db.rows(User)).map((row) => [row.id, row.managerId, row.version])).to.have.deep.members(
      pairs,
    );
    expect([a, b, own].map((user) => [user.id, user.managerId, user.version])).to.eql(pairs);
    for (const { updatedAt } of await db.load(User)) expect(updatedAt).to.eql(a.updatedAt);
  });

  it('gives children that were made on their own to the parent that holds them', async () => {
    const posts = fixture.createMany(Post);
    const user = fixture.build(User).with({ posts, manager: null, reports: [] }).create();
    await persist(db.source, user);
    expect(await db.count(User)).to.equal(1);
    for (const post of posts) expect(post).to.include({ author: user, authorId: user.id });
  });

  it('takes objects made by hand, with a key in place of a relation', async () => {
    const post = await persist(db.source, fixture.build(Post).with('comments', []).create());
    const comments = [{ id: post.id }, post.id].map((key) =>
      Object.assign(new Comment(), { text: '', post: key }),
    );
    await persist(db.source, comments);
    expect((await db.rows(Comment)).map((row) => row.postId)).to.eql([post.id, post.id]);
  });

  it('inserts in batches that stay within the limit on parameters', async () => {
    const count = db.source.driver.isReturningSqlSupported('insert') ? 4000 : 300;
    fixture.register(Tenant, fixture.build(Tenant).with('users', []).create());
    await persist(
      db.source,
      fixture
        .build(User)
        .with({ posts: [], reports: [], manager: null })
        .without('profile')
        .without('settings')
        .createMany(count),
    );
    // Without RETURNING, only a row that is inserted alone learns its counter.
    if (db.source.driver.isReturningSqlSupported('insert')) expect(db.queries.length).to.be.below(20);
    expect(await db.count(User)).to.equal(count);
  });

  it('keeps the graphs of two fixtures apart', async () => {
    const [a, b] = [new Fixture({ seed: 4 }).create(Order), new Fixture({ seed: 5 }).create(Order)];
    await persist(db.source, a);
    await persist(db.source, b);
    expect(await db.count(Line)).to.equal(a.lines.length + b.lines.length);
  });

  it('saves the edge cases of every entity', async () => {
    for (const type of SHOP) {
      const values = fixture.edgeCases(type as Class<object>).map(({ value }) => value);
      const before = await db.count(type);
      await persist(db.source, values);
      expect(await db.count(type), type.name).to.be.at.least(before + values.length);
    }
    expect((await db.rows(Line)).map((row) => row.quantity)).to.include.members([1, 32767]);
  });

  describe('with rows that are saved already', () => {
    it('reuses a frozen tenant, also in calls made side by side', async () => {
      const tenant = fixture.freeze(Tenant);
      const users = await Promise.all(fixture.createMany(User).map((user) => persist(db.source, user)));
      users.push(await persist(db.source, fixture.create(User)));
      expect(idsOf(await db.rows(Tenant))).to.eql([tenant.id]);
      for (const user of users) expect(user.tenantId).to.equal(tenant.id);
    });

    it("doesn't overwrite one that a repository saved, and saves its new children", async () => {
      const tenant = await db.source.getRepository(Tenant).save({ name: 'kept' });
      const loaded = await db.source.manager.findOneByOrFail(Tenant, { id: tenant.id });
      loaded.name = 'changed';
      loaded.users = [new Fixture({ seed: 6, optionals: 'never' }).create(User)];
      await persist(db.source, loaded);
      expect(await db.rows(Tenant)).to.eql([{ id: tenant.id, name: 'kept' }]);
      expect((await db.rows(User)).map((row) => row.tenantId)).to.eql([tenant.id]);
    });

    it('reuses the row that a foreign key names, soft-deleted or not, and saves nothing made up for it', async () => {
      const user = await persist(db.source, fixture.create(User));
      await db.source.manager.softDelete(User, user.id);
      const before = [await db.rows(User), await db.rows(Tenant)];
      const post = await persist(db.source, fixture.build(Post).with('authorId', user.id).create());
      expect([await db.rows(User), await db.rows(Tenant)]).to.eql(before);
      expect(post.authorId).to.equal(user.id);
      expect((await db.rows(Post)).find(({ id }) => id === post.id)).to.include({ written_by: user.id });
    });

    it('finds it by the unique column that the key refers to', async () => {
      const country = await persist(db.source, fixture.create(Country));
      const order = await persist(db.source, fixture.build(Order).with('countryCode', country.code).create());
      expect(order.country.id).to.equal(country.id);
      expect(await db.count(Country)).to.equal(1);
    });

    it('saves one row where several foreign keys name the same missing one', async () => {
      const posts = await persist(db.source, fixture.build(Post).with('authorId', 42).createMany());
      expect(idsOf(await db.rows(User))).to.eql([1]);
      for (const post of posts) expect([post.authorId, post.author.id]).to.eql([1, 1]);
    });

    it('changes nothing the second time, and adds a junction row between saved rows', async () => {
      const post = await persist(db.source, fixture.create(Post));
      const tag = await persist(db.source, fixture.build(Tag).with('posts', []).create());
      const before = await db.countAll();
      await persist(db.source, post);
      expect(db.queries.filter((query) => query.startsWith('UPDATE'))).to.eql([]);
      expect(await db.countAll()).to.equal(before);
      post.tags.push(tag);
      await persist(db.source, post);
      expect(await db.countAll()).to.equal(before + 1);
    });

    it('moves saved children to a new parent that lists them, whether or not they had one', async () => {
      const free = await persist(db.source, fixture.build(User).with('manager', null).create());
      const [bound] = free.reports;
      const boss = await persist(db.source, fixture.build(User).with('reports', [free, bound]).create());
      const managers = new Map((await db.rows(User)).map((row) => [row.id, row.managerId]));
      expect([managers.get(free.id), managers.get(bound.id)]).to.eql([boss.id, boss.id]);
      expect([free.managerId, bound.managerId]).to.eql([boss.id, boss.id]);
      expect(free.reports).to.not.include(bound);
    });

    it('saves a frozen entity again after the tables were emptied', async () => {
      const country = fixture.freeze(Country);
      await persist(db.source, country);
      await db.source.manager.delete(Country, country.id);
      await persist(db.source, fixture.create(Order));
      expect(await db.rows(Country)).to.eql([{ id: country.id, code: country.code }]);
    });
  });

  describe('on a failure', () => {
    // SQLite takes a string of any length.
    const [title, complaint] =
      on.family === 'sqlite' ? [null as never, 'NOT NULL'] : ['x'.repeat(31), 'too long'];
    const failing = (): User => fixture.build(User).with('posts.1.title', title).create();

    it('saves nothing and leaves the objects as they were, ready for another try', async () => {
      const user = failing();
      const before = structuredClone(user);
      expect((await rejection(persist(db.source, user))).message).to.contain(complaint);
      expect(await db.countAll()).to.equal(0);
      expect(structuredClone(user)).to.eql(before);
      user.posts[1].title = 'short';
      await persist(db.source, user);
      expect(await db.count(Post)).to.equal(user.posts.length);
    });

    it("leaves a caller's transaction usable", async () => {
      await db.source.transaction(async (manager) => {
        await persist(manager, fixture.create(Country));
        await rejection(persist(manager, failing()));
        await persist(manager, fixture.create(Country));
      });
      expect(await db.countAll()).to.equal(2);
    });

    it("is undone with a caller's transaction", async () => {
      const outer = db.source.transaction(async (manager) => {
        await persist(manager, fixture.create(Settings));
        throw new Error('undo');
      });
      expect((await rejection(outer)).message).to.equal('undo');
      expect(await db.countAll()).to.equal(0);
    });

    it('names bad input', async () => {
      class Stranger {}
      const calls: [() => Promise<unknown>, string][] = [
        [() => persist(db.source.getRepository(User) as never, {}), 'repository.manager'],
        [() => persist(new DataSource(db.source.options), {}), 'not initialised'],
        [() => persist(db.source, undefined as never), 'not undefined'],
        [() => persist(db.source, { id: 1 }), 'instance of an entity class'],
        [() => persist(db.source, Promise.resolve(new User())), 'Await it'],
        [() => persist(db.source, new Stranger()), 'Stranger is not an entity'],
      ];
      for (const [call, words] of calls)
        expect(await rejection(call()))
          .to.be.instanceOf(FixtureError)
          .with.property('message')
          .that.contains(words);
    });
  });
});
