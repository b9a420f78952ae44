import type { Schema } from '../model/schema';
import type { Domain, ItemsDomain } from './domain';
import { applyNamedFormat } from './text';

export function narrowItemsBySchema(items: ItemsDomain, schema: Schema): void {
  const [min, max] = [schema.minItems ?? 0, schema.maxItems ?? Infinity];
  if (Math.max(min, items.min) <= Math.min(max, items.max)) items.size(min, max);
  items.unique ||= Boolean(schema.uniqueItems);
}

/** Narrows a value's domain, or an element's, to what the API documentation says. */
export function narrowBySchema({ number, text }: Domain, schema: Schema): void {
  const { minimum, maximum, exclusiveMinimum, exclusiveMaximum, multipleOf, pattern, format } = schema;
  if (minimum !== undefined) number.atLeast(minimum, exclusiveMinimum === true);
  if (maximum !== undefined) number.atMost(maximum, exclusiveMaximum === true);
  if (typeof exclusiveMinimum === 'number') number.atLeast(exclusiveMinimum, true);
  if (typeof exclusiveMaximum === 'number') number.atMost(exclusiveMaximum, true);
  if (schema.integer || format === 'int32' || format === 'int64') number.places(0);
  if (multipleOf !== undefined && multipleOf > 0) number.divisors.push(multipleOf);
  else if ((format === 'float' || format === 'double') && number.max - number.min > 0.02) number.places(2);

  text.length(schema.minLength ?? 0, schema.maxLength);
  for (const regex of pattern === undefined ? [] : regexOf(pattern))
    if (!text.patterns.some((known) => String(known) === String(regex))) text.patterns.push(regex);
  if (format !== undefined && text.formats.length === 0) applyNamedFormat(text, format);
}

function regexOf(pattern: string | RegExp): RegExp[] {
  if (pattern instanceof RegExp) return [pattern];
  // Nest's CLI plugin copies a regex literal with its slashes.
  const [, source = pattern, flags] = /^\/(.+)\/([a-z]*)$/.exec(pattern) ?? [];
  try {
    return [new RegExp(source, flags ?? (source.includes('\\p{') ? 'u' : ''))];
  } catch {
    // Nothing enforces a documented pattern, so one in another dialect is no reason to fail.
    return [];
  }
}
