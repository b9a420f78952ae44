import { Body, Query } from '@nestjs/common';
import { expect } from 'chai';
import { Type } from 'class-transformer';
import { IsEmail } from 'class-validator';
import { createZodDto, ZodValidationPipe } from 'nestjs-zod';
import { failure } from '../judge';
import { judgedByNest } from './nest';
import { fixtureOf, issuesOf } from './support';
import { Search, User } from './user';

class UserDto extends createZodDto(User) {}
class SearchDto extends createZodDto(Search) {}

describe("Nest 11 with nestjs-zod's pipe", () => {
  judgedByNest({ pipe: new ZodValidationPipe(), body: [Body(), UserDto], query: [Query(), SearchDto] });
});

describe('a class from createZodDto', () => {
  class Invitation {
    @IsEmail() email: string;
    @Type(() => UserDto) user: UserDto;
  }

  it('stands for its schema', () => {
    expect(fixtureOf().create(UserDto)).to.eql(fixtureOf().create(User));
    expect(fixtureOf().build(UserDto).with('home.floor', '2').createPayload().home.floor).to.equal('2');
    expect(fixtureOf().invalidCases(UserDto)).to.eql(fixtureOf().invalidCases(User));
    expect(failure(() => fixtureOf().build(UserDto).with('age', 1).create()).path).to.equal('UserDto.age');
  });

  it('does so inside a decorated class too', () => {
    const fixture = fixtureOf().customize(UserDto, (b) => b.with('age', 20));
    expect(fixture.create(Invitation).user).to.include({ age: 20 });
    expect(issuesOf(User, fixture.createPayload(Invitation).user)).to.eql([]);
  });

  it('is told from a class that merely keeps a schema', () => {
    class Account {
      static schema = User;
      @IsEmail() email: string;
    }
    expect(fixtureOf().create(Account)).to.be.instanceOf(Account);
  });
});
