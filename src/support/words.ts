import { isDate, isObject } from './values';

const LONGEST_SHOWN = 60;

/** A short rendering of any value, for messages and labels. */
export function show(value: unknown): string {
  const text = render(value, 2);
  return text.length > LONGEST_SHOWN ? `${text.slice(0, LONGEST_SHOWN - 1)}…` : text;
}

function render(value: unknown, depth: number): string {
  if (typeof value === 'string') return JSON.stringify(value.slice(0, LONGEST_SHOWN));
  if (typeof value === 'bigint') return `${value}n`;
  if (typeof value === 'function') return value.name || 'a function';
  if (isDate(value)) return Number.isNaN(value.getTime()) ? 'Invalid Date' : value.toISOString();
  if (value instanceof RegExp || !isObject(value)) return String(value);
  if (depth === 0) return '…';
  if (Array.isArray(value)) {
    const items = value.slice(0, 20).map((item) => render(item, depth - 1));
    return `[${items.join(', ')}]`;
  }
  const entries = Object.keys(value).slice(0, 10);
  return `{${entries.map((key) => `${key}: ${render(value[key], depth - 1)}`).join(', ')}}`;
}

export function messageOf(error: unknown): string {
  return isObject(error) && typeof error.message === 'string' ? error.message.split('\n')[0] : show(error);
}

export function nameOf(type: { readonly name: string }): string {
  return type.name || 'AnonymousClass';
}

/** The known name with the fewest edits from a misspelt one. */
export function nearest(name: string, known: Iterable<string>): string | undefined {
  let best: string | undefined;
  let least = Infinity;
  for (const candidate of known) {
    const edits = distance(name.toLowerCase(), candidate.toLowerCase());
    if (edits < least) [best, least] = [candidate, edits];
  }
  return best;
}

export function didYouMean(name: string, known: Iterable<string>): string | undefined {
  const best = nearest(name, known);
  return best === undefined ? undefined : `Did you mean "${best}"?`;
}

function distance(a: string, b: string): number {
  let row = Array.from({ length: b.length + 1 }, (_, column) => column);
  for (let i = 0; i < a.length; i++) {
    const next = [i + 1];
    for (let j = 0; j < b.length; j++) {
      next.push(Math.min(next[j] + 1, row[j + 1] + 1, row[j] + (a[i] === b[j] ? 0 : 1)));
    }
    row = next;
  }
  return row[b.length];
}
