import { getRepositoryToken } from '@nestjs/typeorm';
import type { Fixture } from 'class-fixture';
import type { Repository } from 'typeorm';
import type { Mailer } from '../mailer';
import { User } from '../user';
import { UsersService } from '../users.service';

export function setUp(fixture: Fixture) {
  const { unit, get } = fixture.isolate(UsersService);
  return { unit, users: get<Repository<User>>(getRepositoryToken(User)), mailer: get<Mailer>('mailer') };
}

/** Fails where the check asks for that, with a result in the message. */
export async function failOnResult(fixture: Fixture): Promise<void> {
  const { email } = await setUp(fixture).unit.find(1);
  if (process.env.FAIL) throw new Error(`failed on <${email}>`);
}
