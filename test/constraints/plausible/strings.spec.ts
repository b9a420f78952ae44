import { ApiProperty } from '@nestjs/swagger';
import { expect } from 'chai';
import * as v from 'class-validator';
import { Column } from 'typeorm';
import { WORDS } from '../../../src/constraints/plausible/words';
import { allMatch, manyValid, valuesNamed } from './support';

const UUID = /^[\da-f]{8}(-[\da-f]{4}){3}-[\da-f]{12}$/;
const EMAIL = /^[a-z-]+-\w+@example\.com$/;

const texts = (name: string, ...decorators: PropertyDecorator[]): string[] =>
  valuesNamed(name, String, v.IsNotEmpty(), ...decorators);
const like = (example: string, name = 'reference'): string[] => texts(name, ApiProperty({ example }));

describe('plausible strings', () => {
  it('go by the words of the name, in any case style', () => {
    for (const name of [
      'email',
      'contactEmail',
      'contact_email',
      'CONTACT_EMAIL',
      'eMail',
      'emailAddress',
      'email2',
    ])
      expect(texts(name).filter((text) => v.isEmail(text) && text.endsWith('@example.com'))).to.have.length(
        30,
      );
    allMatch(texts('callbackURL'), /^https:\/\/example\.com\/callback-url-\w{4}$/);
    allMatch(texts('avatar'), /^https:\/\/example\.com\/avatar-\w{4}\.png$/);
    allMatch(texts('slug'), /^[a-z\d]+(-[a-z\d]+)+$/);
    allMatch(texts('hostname'), /^hostname-\w{4}\.example\.com$/);
    allMatch(texts('phone_number'), /^\+1\d{3}55501\d\d$/);
    expect(texts('phone').every((text) => v.isPhoneNumber(text))).to.equal(true);
    expect(texts('countryCode').every((text) => v.isISO31661Alpha2(text))).to.equal(true);
    expect(texts('currency').every((text) => v.isISO4217CurrencyCode(text))).to.equal(true);
  });

  it('go by what the name ends in, and by the type', () => {
    allMatch(texts('emailSubject'), /^emailSubject-\w{4}$/);
    allMatch(texts('placeOfBirth'), /^placeOfBirth-/);
    allMatch(texts('createdBy'), /^createdBy-/);
    allMatch(texts('hotel'), /^hotel-/);
    for (const count of valuesNamed('emailCount', Number, v.IsInt())) expect(count).to.be.within(1, 10);
  });

  it('are led by the name otherwise, and ids stay UUIDs', () => {
    allMatch(texts('nickname'), /^nickname-\w{4}$/);
    allMatch(texts('lastName'), /^lastName-\w{4}$/);
    allMatch(valuesNamed('settings', Object, v.IsObject()).flatMap(Object.values), /^settings-\w{4}$/);
    expect(new Set(texts('lastName')).size).to.equal(30);
    for (const name of ['id', 'userId', 'user_id', '_id', 'ownerUUID']) allMatch(texts(name), UUID);
  });

  it('name the elements of a collection in the singular', () => {
    const each = (name: string): string[] => valuesNamed(name, Array, v.IsString({ each: true })).flat();
    allMatch(each('emails'), EMAIL);
    allMatch(each('imageURLs'), /^https:/);
    allMatch(each('countries'), /^[A-Z]{2}$/);
    allMatch(each('roleIds'), UUID);
  });

  it('let a validator or a documented format outrank the name', () => {
    allMatch(texts('contact', v.IsEmail()), EMAIL);
    allMatch(texts('website', v.IsFQDN()), /\.example\.com$/);
    allMatch(texts('avatar', v.IsUUID()), UUID);
    allMatch(texts('avatar', v.IsUrl()), /\.png$/);
    allMatch(texts('email', ApiProperty({ format: 'uuid' })), UUID);
    allMatch(texts('email', v.IsEmail({ host_whitelist: ['corp.test'] })), /@corp\.test$/);
    texts('email', v.IsEmail({ blacklisted_chars: '7' }));
    texts('phone', v.IsPhoneNumber('DE'));
  });

  it('keep to lengths, patterns and columns', () => {
    allMatch(texts('description', v.MaxLength(10)), /^descr-\w{4}$/);
    allMatch(texts('name', v.MinLength(20)), /^name-\w{15}$/);
    allMatch(texts('name', v.MaxLength(3)), /^\w{3}$/);
    allMatch(texts('email', v.MaxLength(20)), /^ema-\w{4}@example\.com$/);
    allMatch(texts('title', v.Matches(/^\w+$/)), /^title_/);
    allMatch(texts('title', v.IsAlpha(), v.IsUppercase()), /^TITLE[A-Z]{4}$/);
    allMatch(texts('title', v.Matches(/^\d-\d$/)), /^\d-\d$/);
    allMatch(texts('country', Column('char', { length: 3 })), /^[A-Z]{3}$/);
    allMatch(texts('address', Column('inet')), /^[\d.]+$/);
    allMatch(texts('address', Column('point')), /^\(/);
    expect(texts('currency', v.IsNotIn(['USD', 'EUR']))).not.to.include('USD');
  });

  it("are shaped like Swagger's example", () => {
    allMatch(like('INV-2024-0001'), /^INV-[1-9]\d{3}-\d{4}$/);
    expect(new Set(like('INV-2024-0001')).size).to.equal(30);
    allMatch(like('SKU123'), /^SKU\d{3}$/);
    allMatch(like('John Doe'), /^[A-Z][a-z]{3} [A-Z][a-z]{2}$/);
    allMatch(like('507f1f77bcf86cd799439011', 'ownerId'), /^[\da-f]{24}$/);
    allMatch(like('3fa85f64-5717-4562-b3fc-2c963f66afa6'), UUID);
    allMatch(like('2023-01-15'), /^2030-\d\d-\d\d$/);
    allMatch(like('09:30'), /^(0\d|1\d):[0-5]\d$/);
  });

  it('keep an example that is a word, until it would repeat', () => {
    const word = ApiProperty({ example: 'ASC' });
    expect(new Set(like('ASC', 'order'))).to.eql(new Set(['ASC']));
    expect(new Set(texts('order', word, Column({ unique: true }))).size).to.equal(30);
    const lists = valuesNamed(
      'orders',
      Array,
      word,
      v.IsString({ each: true }),
      v.ArrayUnique(),
      v.ArrayMinSize(3),
    );
    allMatch(lists.flat(), /^[A-Z]{3}$/);
  });

  it('stay plausible in a list whose default a custom validator refuses', () => {
    class Post {
      @v.IsString({ each: true })
      @v.ValidateBy({ name: 'some', validator: { validate: (tags) => tags.length > 0 } })
      tags: string[] = [];
    }
    allMatch(
      manyValid(Post).flatMap(({ tags }) => tags),
      /^tags?-\w{4}$/,
    );
  });

  it("keep to reserved domains, whatever the example's is", () => {
    allMatch(like('jane@gmail.com'), EMAIL);
    allMatch(like('https://github.com/jane'), /^https:\/\/example\.com\//);
    allMatch(like('api.acme.io'), /\.example\.com$/);
    allMatch(like('8.8.8.8'), /^(192\.0\.2|198\.51\.100|203\.0\.113)\./);
  });

  it('have each word in one line of the table', () => {
    for (const lines of Object.values(WORDS)) {
      const words = Object.keys(lines).flatMap((line) => line.toLowerCase().split(' '));
      expect(words.filter((word, index) => words.indexOf(word) !== index)).to.eql([]);
    }
  });
});
