// The forms in which a client may send one value.
import { isDate, isObject, isPlainObject } from '../support/values';

/**
 * The ways in which clients spell a value for a transform to decode, the plainest first.
 * @param json The value's ordinary JSON form.
 */
export function* spellingsOf(value: unknown, json: unknown): Iterable<unknown> {
  yield json;
  if (json == null) return;
  if (typeof json === 'boolean') {
    yield* [String(json), Number(json), String(Number(json))];
    yield* json ? ['yes', 'Y', 'on'] : ['no', 'N', 'off'];
  }
  if (typeof json === 'number') yield String(json);
  if (typeof json === 'string' && json.trim() !== '' && Number.isFinite(Number(json))) yield Number(json);
  if (isDate(value)) {
    const seconds = Math.floor(value.getTime() / 1000);
    yield* [value.getTime(), seconds, String(value.getTime()), String(seconds), value.toJSON()?.slice(0, 10)];
  }
  if (Array.isArray(json) && !json.some(isObject)) {
    for (const separator of [',', ';', ' ', '|']) yield json.join(separator);
    yield json.map(String);
  }
  yield JSON.stringify(json);
  if (Array.isArray(json) && json.length > 0) yield json[0];
  if (value instanceof Uint8Array)
    yield* [Buffer.from(value).toString('base64'), Buffer.from(value).toString('hex')];
  if (isPlainObject(json) || typeof json === 'string') {
    yield Buffer.from(typeof json === 'string' ? json : JSON.stringify(json)).toString('base64');
  }
}

/** `@Type(() => Buffer)` calls `Buffer.from`, which reads a string as UTF-8, and other bytes from Node's JSON form. */
export function bytesForBufferFrom(bytes: Buffer): unknown {
  const text = bytes.toString();
  return Buffer.from(text).equals(bytes) ? text : bytes.toJSON();
}
