// Makes MongoDB's value classes. Left to itself, an ObjectId takes the time and a random number, which no seed replays.
import type { Draw } from '../gen/scope';
import { uuidV4 } from '../gen/uuid';
import { bsonTypeOf } from '../model/bson';
import type { Class } from '../support/values';

interface BsonClass {
  new (value: unknown): unknown;
  fromString(text: string): unknown;
}

/** Undefined for any other class. */
export function bsonDraw(type: Class): Draw<unknown> | undefined {
  const Bson = type as unknown as BsonClass;
  switch (bsonTypeOf(type)) {
    case 'ObjectId':
      return ({ random }) => new Bson(uuidV4(random).replaceAll('-', '').slice(0, 24));
    case 'UUID':
      return ({ random }) => new Bson(uuidV4(random));
    case 'Decimal128':
      return ({ random }) => Bson.fromString((random.int(1, 99_999_999) / 100).toFixed(2));
    case 'Long':
    case 'Int32':
    case 'Double':
      return ({ random }) => new Bson(random.int(1, 2 ** 31 - 1));
    default:
      return undefined;
  }
}
