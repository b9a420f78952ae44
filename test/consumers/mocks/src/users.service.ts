import { Inject, Injectable, NotFoundException } from '@nestjs/common';
import { ConfigService } from '@nestjs/config';
import { InjectRepository } from '@nestjs/typeorm';
import { Repository } from 'typeorm';
import type { Mailer, Receipt } from './mailer';
import { User } from './user';

@Injectable()
export class UsersService {
  constructor(
    @InjectRepository(User) private readonly users: Repository<User>,
    @Inject('mailer') private readonly mailer: Mailer,
    private readonly config: ConfigService,
  ) {}

  async find(id: number): Promise<User> {
    const user = await this.users.findOneBy({ id });
    if (!user) throw new NotFoundException();
    return user;
  }

  async invite(email: string): Promise<{ user: User; receipt: Receipt }> {
    const user = await this.users.save(this.users.create({ email }));
    const receipt = await this.mailer.send(user.email, `:${this.port()}/users/${user.id}`);
    return { user, receipt };
  }

  port(): number | undefined {
    const port = this.config.get<number>('port');
    return port;
  }
}
