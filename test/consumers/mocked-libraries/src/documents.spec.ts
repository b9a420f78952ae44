import { Injectable } from '@nestjs/common';
import { InjectModel, Prop, Schema } from '@nestjs/mongoose';
import { PrismaClient } from '@prisma/client';
import { Fixture } from 'class-fixture';
import { Model, Types } from 'mongoose';
import assert from 'node:assert/strict';
import { it } from 'node:test';

@Schema()
export class Cat {
  @Prop({ required: true }) name: string;
  @Prop({ min: 1, max: 9 }) lives: number;
}

@Injectable()
export class Cats {
  constructor(@InjectModel(Cat.name) readonly model: Model<Cat>) {}
}

export class PrismaService extends PrismaClient {}

const fixture = new Fixture();
const isCat = (cat: (Cat & { _id: unknown }) | null) =>
  cat?._id instanceof Types.ObjectId && cat.lives >= 1 && cat.lives <= 9;

void it("Mongoose's model makes documents around the given values", async () => {
  const { model } = fixture.isolate(Cats).unit;
  const cat = new model({ name: 'Tom' });
  assert.equal(await cat.save(), cat);
  assert.ok(isCat(cat));
  assert.deepEqual(cat.toObject(), { _id: cat._id, name: 'Tom', lives: cat.lives });
  assert.equal(cat.id, String(cat._id));
  assert.equal((await model.create({ name: 'Kit' })).name, 'Kit');
});

void it("Mongoose's queries chain, and can be awaited, run and made lean", async () => {
  const { model } = fixture.isolate(Cats).unit;
  const query = model.find().sort('name').limit(3);
  assert.equal(await query, await query.exec());
  assert.ok((await query).every(isCat));
  assert.ok(isCat(await model.findById('a').populate('owner')));
  const lean = await model.findOne().lean();
  assert.ok(isCat(lean) && !('save' in lean!));
  assert.equal(typeof (await model.countDocuments()), 'number');
});

void it("Prisma's client gives the model, with what include and select ask for", async () => {
  const prisma = fixture.mock(PrismaService);
  const person = await prisma.person.findUnique({ where: { id: 4 } });
  assert.deepEqual(Object.keys(person!), ['id', 'name', 'role']);
  assert.ok(person?.id === 4 && ['ADMIN', 'USER'].includes(person.role));

  const [withPosts] = await prisma.person.findMany({
    include: { posts: { select: { title: true } }, _count: true },
  });
  assert.deepEqual([Object.keys(withPosts.posts[0]), typeof withPosts._count.posts], [['title'], 'number']);
  const post = await prisma.post.create({
    data: { id: 1, title: 'a', authorId: 2 },
    select: { title: true, author: true },
  });
  assert.deepEqual(
    [Object.keys(post), post.title, typeof post.author.id],
    [['title', 'author'], 'a', 'number'],
  );

  assert.equal(typeof (await prisma.person.findUnique({ where: { id: 1 } }).posts())?.[0].title, 'string');
  assert.equal(typeof (await prisma.$transaction((inner) => inner.post.findFirst()))?.title, 'string');
  assert.deepEqual(await prisma.$transaction([prisma.post.count()]), [await prisma.post.count()]);
  assert.equal(typeof (await prisma.post.aggregate({ _max: { id: true } }))._max.id, 'number');
  assert.deepEqual((await prisma.$queryRaw<{ one: 1 }[]>`select 1`)[0], { one: 1 });
});
