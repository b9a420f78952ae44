// The entry points whose types name a peer's.
import { faker } from '@faker-js/faker';
import { Fill, type Gen } from 'class-fixture';
import { fake } from 'class-fixture/faker';
import { toArbitrary } from 'class-fixture/fast-check';
import { persist } from 'class-fixture/typeorm';
import type { Arbitrary } from 'fast-check';
import type { DataSource } from 'typeorm';

class User {
  @Fill() name: string;
}

export const names: Gen<string> = fake(faker, (f) => f.person.firstName());
export const users: Arbitrary<User> = toArbitrary(User);
export const save = (source: DataSource): Promise<User> => persist(source, new User());
// @ts-expect-error They are users.
export const numbers: Arbitrary<number> = toArbitrary(User);
