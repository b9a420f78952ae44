// Reads the JSDoc tags that have the names of a schema's keywords.
import type { Schema } from '../../../model/schema';
import type { Checker, TypeSymbol } from '../api';

const asNumber = (text: string): unknown => (Number.isNaN(parseFloat(text)) ? undefined : parseFloat(text));
const asFlag = (text: string): boolean => !text.startsWith('false');
const unquoted = (text: string): string => text.replace(/^(['"`])(.*)\1$/, '$2');

function asJson(text: string): unknown {
  try {
    return JSON.parse(text.replace(/^`(.*)`$/, '$1'));
  } catch {
    // Anything but a quoted string or a single word is prose.
    return unquoted(text) !== text || /^(?!undefined$)[\w-]+$/.test(text) ? unquoted(text) : undefined;
  }
}

const TAGS = new Map<string, (text: string) => unknown>([
  ['minimum', asNumber],
  ['maximum', asNumber],
  ['exclusiveMinimum', (text) => asNumber(text) ?? asFlag(text)],
  ['exclusiveMaximum', (text) => asNumber(text) ?? asFlag(text)],
  ['multipleOf', asNumber],
  ['minLength', asNumber],
  ['maxLength', asNumber],
  ['minItems', asNumber],
  ['maxItems', asNumber],
  ['uniqueItems', asFlag],
  ['pattern', (text) => unquoted(text) || undefined],
  ['format', (text) => unquoted(text.split(/\s/)[0]) || undefined],
  ['default', asJson],
]);

export const KEYWORDS = [...TAGS.keys()];

export function schemaOf(checker: Checker, symbol: TypeSymbol): Schema | undefined {
  const entries = symbol.getJsDocTags(checker).flatMap(({ name, text = '' }) => {
    const whole = typeof text === 'string' ? text : text.map((part) => part.text).join('');
    const line = whole.split('\n')[0].trim();
    const value = TAGS.get(name)?.(line);
    return value === undefined ? [] : [[name, value] as const];
  });
  return entries.length > 0 ? Object.fromEntries(entries) : undefined;
}
