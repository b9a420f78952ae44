import * as mikro from '@mikro-orm/core';
import { Injectable } from '@nestjs/common';
import { getRepositoryToken, InjectRepository } from '@nestjs/typeorm';
import { Fixture } from 'class-fixture';
import { typeOf } from 'class-fixture/types';
import { IsEmail, validateSync } from 'class-validator';
import assert from 'node:assert/strict';
import { it } from 'node:test';
import {
  Column,
  CreateDateColumn,
  DataSource,
  DeleteDateColumn,
  Entity,
  EntityManager,
  PrimaryGeneratedColumn,
  Repository,
} from 'typeorm';

@Entity()
export class User {
  @PrimaryGeneratedColumn() id?: number;
  @Column() @IsEmail() email: string;
  @Column({ nullable: true }) phone?: string;
  @CreateDateColumn() createdAt?: Date;
  @DeleteDateColumn() deletedAt?: Date;
}

@mikro.Entity()
export class Book {
  @mikro.PrimaryKey() id: number;
  @mikro.Property({ length: 5 }) title: string;
}

@Injectable()
export class Users {
  constructor(
    @InjectRepository(User) readonly users: Repository<User>,
    readonly source: DataSource,
    readonly manager: EntityManager,
  ) {}
}

const fixture = new Fixture();
const isUser = (value: unknown) => value instanceof User && validateSync(value).length === 0;

void it("TypeORM's repository finds, creates, saves and removes", async () => {
  const { unit, get } = fixture.isolate(Users);
  const { users } = unit;
  assert.equal(get<Repository<User>>(getRepositoryToken(User)), users);
  assert.ok(isUser(await users.findOneBy({ id: 1 })));
  assert.ok((await users.findAndCount())[0].every(isUser));
  assert.ok((await users.count()) >= 0);

  for (const made of [
    users.create({ email: 'a' }),
    await users.save({ email: 'a' }),
    ...(await users.save([{ email: 'a' }])),
  ]) {
    assert.ok(made instanceof User && made.createdAt instanceof Date);
    assert.deepEqual(
      [made.email, typeof made.id, made.phone, made.deletedAt],
      ['a', 'number', undefined, undefined],
    );
  }
  const user = Object.assign(new User(), { email: 'b' });
  assert.equal(await users.save(user), user);
  assert.equal(typeof user.id, 'number');
  assert.equal(users.merge(user, { phone: '1' }).phone, '1');
  assert.equal(await users.remove(user), user);
});

void it("TypeORM's query builders, managers and transactions", async () => {
  const { users, source, manager } = fixture.isolate(Users).unit;
  const query = users.createQueryBuilder('u');
  assert.equal(query.where('a').take(1), query);
  assert.ok((await query.getMany()).every(isUser));
  assert.deepEqual((await query.getRawMany<{ total: 1 }>())[0], { total: 1 });
  assert.equal(typeof (await query.update().set({}).execute()).affected, 'number');
  assert.ok(isUser(await manager.findOne(User, {})));
  assert.ok(isUser(await source.getRepository(User).findOneByOrFail({})));
  assert.equal(await source.transaction(async (inner) => inner), manager);
  assert.equal((await manager.transaction((inner) => inner.save(User, { email: 'c' }))).email, 'c');
});

void it("MikroORM's manager and repository", async () => {
  const manager = fixture.mock(mikro.EntityManager);
  const books = fixture.mock(typeOf<mikro.EntityRepository<Book>>());
  const found = [
    await manager.findOne(Book, 1),
    ...(await manager.getRepository(Book).findAll()),
    await books.findOneOrFail(1),
  ];
  assert.ok(found.every((book) => book instanceof Book && book.title.length <= 5));
  for (const book of [manager.create(Book, { title: 'a' }), books.create({ title: 'a' })])
    assert.deepEqual([book instanceof Book, book.title, typeof book.id], [true, 'a', 'number']);
  assert.equal(await manager.persist(new Book()).flush(), undefined);
  assert.equal(await manager.transactional(async (inner) => inner), manager);
});
