// Only compiled. Each @ts-expect-error is a line that must be refused.
import { Fixture, type Mocked } from 'class-fixture';
import { typeOf } from 'class-fixture/types';
import type { Request, Response } from 'express';
import type { DataSource, Repository } from 'typeorm';
import { Mailer } from '../mailer';
import { User } from '../user';
import { UsersService } from '../users.service';

interface Files {
  read(path: string): Promise<Uint8Array>;
  read(path: string, encoding: 'utf8'): Promise<string>;
  size(path: string): number;
  close?(): Promise<void>;
}

interface Client {
  user: { findMany(query?: { take: number }): Promise<User[]> };
  version: string;
}

abstract class Clock {
  abstract now(): Date;
}

const fixture = new Fixture();
const user = fixture.create(User);

const files = fixture.mock(typeOf<Files>());
files.read.mockResolvedValue('text').mockResolvedValueOnce(new Uint8Array());
files.read.mockImplementation(async (path: string, encoding: 'utf8') => path + encoding);
files.size.mockImplementation((path) => path.length);
files.close.mockResolvedValue(undefined);
files.size.mock.calls[0][0] satisfies string;
// @ts-expect-error: no overload gives a number
files.read.mockResolvedValue(1);
// @ts-expect-error: it gives no promise
files.size.mockResolvedValue(1);
// @ts-expect-error: it gives a number
files.size.mockReturnValue('1');

const mailer = fixture.mock(Mailer, { send: async () => ({ id: '1', state: 'queued' as const }) });
mailer satisfies Mailer;
// @ts-expect-error: it stays private
mailer.outbox.pop();
// @ts-expect-error: a given member has its declared type
fixture.mock(Mailer, { send: async () => 1 });

const client = fixture.mock(typeOf<Client>());
client.user.findMany.mockResolvedValue([user]);
client.version satisfies string;
// @ts-expect-error: it gives a list
client.user.findMany.mockResolvedValue(user);

const { unit, get } = fixture.isolate(UsersService);
unit satisfies UsersService;
get(Clock).now.mockReturnValue(new Date());
get(Mailer).send.mockRejectedValue(new Error('down'));
// @ts-expect-error: the unit is real
unit.find.mockResolvedValue(user);

const users: Mocked<Repository<User>> = get<Repository<User>>('users');
users satisfies Repository<User>;
users.findOneBy.mockResolvedValue(null).mockResolvedValue(user);
users.save.mockResolvedValue(user).mockResolvedValue([user]);
users.create.mockReturnValue(user).mockReturnValue([user]);
users.manager.count.mockResolvedValue(1);
users.manager.transaction.mockRejectedValue(new Error('rolled back'));
// @ts-expect-error: it gives a user or null
users.findOneBy.mockResolvedValue('ada');
// @ts-expect-error: it gives users
users.find.mockResolvedValue([1]);
// @ts-expect-error: no overload gives a number
users.save.mockResolvedValue(1);
fixture.mock(typeOf<DataSource>()).getRepository.mockReturnValue(users);

const request = fixture.mock(typeOf<Request>(), { params: { id: '1' } });
const response = fixture.mock(typeOf<Response>());
request satisfies Request;
response satisfies Response;
request.get.mockReturnValue('text/html').mockReturnValue(['a=1']);
response.status.mockReturnValue(response);
// @ts-expect-error: a header is text
request.get.mockReturnValue(1);
