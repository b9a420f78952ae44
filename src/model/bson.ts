// Recognises MongoDB's value classes, of whichever copy and version of the bson package they are.
import type { Bag, Class } from '../support/values';

/** `ObjectId`, `Decimal128`, `UUID` and so on; undefined for any other class. */
export function bsonTypeOf(type: Class): string | undefined {
  const prototype = type.prototype as Bag | undefined;
  const name = prototype && '_bsontype' in prototype ? prototype._bsontype : undefined;
  if (typeof name !== 'string') return undefined;
  // Before bson 5 it was spelled ObjectID. A UUID is a kind of Binary.
  return name === 'ObjectID' ? 'ObjectId' : name === 'Binary' && type.name === 'UUID' ? 'UUID' : name;
}
