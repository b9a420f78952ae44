// What a schema says of its values without enforcing it: examples, a default and a name.
import { isDeepStrictEqual } from 'node:util';
import { type Bag, isDate, isObject } from '../../support/values';
import { type Part, withDocs } from './part';

/** Seconds and milliseconds since 1970 are above this, and hardly any fixed default is. */
const LEAST_TIMESTAMP = 1e9;

/** A default that differs each time, such as a new id or the time, is none that a seed could bring back. */
export function withDefault(part: Part, make: () => unknown): Part {
  const optional = { ...part, isOptional: true };
  try {
    const value = make();
    const isTime = isDate(value) || Number(value) > LEAST_TIMESTAMP || /^\d{4}-\d\d-\d\d/.test(String(value));
    return isTime || !isDeepStrictEqual(value, make()) ? optional : withDocs(optional, { default: value });
  } catch {
    // It may need a request, or the rest of the input.
    return optional;
  }
}

/** Takes the words of JSON Schema and of OpenAPI. */
export function withMetadata(part: Part, metadata: unknown): Part {
  if (!isObject(metadata)) return part;
  const { example, examples, id, title } = metadata;
  const listed = Array.isArray(examples)
    ? examples
    : Object.values((examples ?? {}) as Bag).map((each) => (each as Bag | null)?.value);
  const all = [example, ...(listed as unknown[])].filter((each) => each != null);
  const name = [id, title].find((each) => typeof each === 'string') ?? part.name;
  return { ...(all.length > 0 ? withDocs(part, { examples: all }) : part), name };
}
