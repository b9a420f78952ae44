// Parses the condition of a `@Check`. A term that isn't understood spoils only itself, not the terms around it.
import { call, type Sql } from '../../model/sql';

export const LITERAL = String.raw`(?:-?\d+(?:\.\d+)?|'(?:[^']|'')*')`;
const NAME = /(?:"[^"]+"|`[^`]+`|\[[a-z_]\w*\]|[\p{L}_][\p{L}\w]*)/u.source;
const TOKEN = new RegExp(
  String.raw`'(?:[^']|'')*'|\d+(?:\.\d+)?|${NAME}(?:\.${NAME})*|::|->>?|<[=>]?|[>!=]=?|\S`,
  'giu',
);
const TERM_ENDS = new Set(['', 'and', 'or', 'xor', ')', ']', ',', 'when', 'then', 'else', 'end', 'as']);
const CONSTANTS = new Map([
  ['null', null],
  ['true', true],
  ['false', false],
]);
const SYNONYMS = new Map([
  ['!=', '<>'],
  ['==', '='],
  ['xor', '<>'],
  ['len', 'length'],
  ['char_length', 'length'],
  ['character_length', 'length'],
  ['btrim', 'trim'],
  ['iif', 'if'],
]);

/** Gives the path of the property behind a column's name. */
export type PathFinder = (name: string) => string | undefined;

export function parseSql(text: string, pathOf: PathFinder): Sql {
  return new Parser(text.match(TOKEN) ?? [], pathOf).whole();
}

export function valueOfLiteral(literal: string): string | number {
  return literal.startsWith("'") ? literal.slice(1, -1).replaceAll("''", "'") : Number(literal);
}

const named = (name: string, ...args: Sql[]): Sql => call(SYNONYMS.get(name) ?? name, ...args);
const negatedIf = (isNegated: unknown, sql: Sql): Sql => (isNegated ? call('not', sql) : sql);

/** One method for each level of precedence, the loosest first. */
class Parser {
  private at = 0;

  constructor(
    private readonly tokens: readonly string[],
    private readonly pathOf: PathFinder,
  ) {}

  whole(): Sql {
    const sql = this.condition();
    return this.next === '' ? sql : this.unknown(this.tokens);
  }

  private condition(): Sql {
    return this.chain(['or'], () => this.chain(['xor'], () => this.chain(['and'], () => this.term())));
  }

  private term(): Sql {
    if (this.take('not')) return call('not', this.term());
    const start = this.at;
    try {
      const sql = this.comparison();
      if (TERM_ENDS.has(this.next)) return sql;
    } catch (error) {
      if (!(error instanceof SyntaxError)) throw error;
    }
    this.at = start;
    this.skipTerm();
    return this.unknown(this.tokens.slice(start, this.at));
  }

  private comparison(): Sql {
    let left = this.sum();
    while (!TERM_ENDS.has(this.next)) left = this.take('is') ? this.is(left) : this.compared(left);
    return left;
  }

  private is(left: Sql): Sql {
    const not = this.take('not');
    if (this.take('null')) return negatedIf(not, call('is null', left));
    const isDistinct = this.take('distinct') !== undefined && this.expect('from') !== undefined;
    return negatedIf(Boolean(not) !== isDistinct, call('is', left, this.sum()));
  }

  private compared(left: Sql): Sql {
    const not = this.take('not');
    if (this.take('in')) return negatedIf(not, call('in', left, ...this.list('(', ')')));
    if (this.take('between')) {
      const [low, , high] = [this.sum(), this.expect('and'), this.sum()];
      return negatedIf(not, call('and', call('>=', left, low), call('<=', left, high)));
    }
    const operator = this.expect('=', '==', '<>', '!=', '<', '<=', '>', '>=');
    // PostgreSQL prints `IN` as `= ANY (ARRAY[…])`.
    const right = operator === '=' && this.take('any') ? this.operand() : undefined;
    if (!right) return named(operator, left, this.sum());
    return right.kind === 'call' && right.name === 'array' ? call('in', left, ...right.args) : this.fail();
  }

  private sum(): Sql {
    return this.chain(['+', '-'], () => this.chain(['*', '%'], () => this.operand()));
  }

  private operand(): Sql {
    if (this.take('-')) {
      const sql = this.operand();
      const isNumber = sql.kind === 'literal' && typeof sql.value === 'number';
      return isNumber
        ? { kind: 'literal', value: -Number(sql.value) }
        : call('-', { kind: 'literal', value: 0 }, sql);
    }
    let sql = this.primary();
    while (this.take('::')) sql = this.cast(sql);
    return sql;
  }

  private primary(): Sql {
    if (this.next === '(') {
      const [sql, ...more] = this.list('(', ')');
      return more.length === 0 ? sql : call('?', sql, ...more);
    }
    if (this.take('case')) return this.cases(this.next === 'when' ? undefined : this.sum());
    if (this.take('array')) return call('array', ...this.list('[', ']'));
    const [word, token] = [this.next, this.tokens[this.at++]];
    if (/^['\d]/.test(word)) return { kind: 'literal', value: valueOfLiteral(token) };
    if (CONSTANTS.has(word)) return { kind: 'literal', value: CONSTANTS.get(word) ?? null };
    if (word === 'cast') {
      const [, sql] = [this.expect('('), this.condition(), this.expect('as')] as const;
      const converted = this.cast(sql);
      this.expect(')');
      return converted;
    }
    if (this.next === '(') return named(word, ...this.list('(', ')'));
    return this.column(token ?? '') ?? this.fail();
  }

  /** `CASE`, as one `if` inside another. */
  private cases(subject: Sql | undefined): Sql {
    if (this.take('when')) {
      const [test, , then] = [this.condition(), this.expect('then'), this.condition()];
      return call('if', subject ? call('=', subject, test) : test, then, this.cases(subject));
    }
    const otherwise: Sql = this.take('else') ? this.condition() : { kind: 'literal', value: null };
    this.expect('end');
    return otherwise;
  }

  /** A cast to a text, a number or an enum changes no comparison. One to a date may. */
  private cast(sql: Sql): Sql {
    const type = this.tokens[this.at++] ?? '';
    this.take('varying', 'precision', 'integer');
    if (this.take('[')) this.expect(']');
    if (/^((small|big)?int(eger|\d)?|(un)?signed)$/i.test(type)) return call('as integer', sql);
    return /^(date|time|interval)/i.test(type) && sql.kind !== 'literal' ? call('?', sql) : sql;
  }

  private chain(operators: readonly string[], operand: () => Sql): Sql {
    let left = operand();
    for (let operator; (operator = this.take(...operators));) left = named(operator, left, operand());
    return left;
  }

  private list(open: string, close: string): Sql[] {
    this.expect(open);
    const items = [this.condition()];
    while (this.take(',')) items.push(this.condition());
    this.expect(close);
    return items;
  }

  /** The AND of a BETWEEN is part of its term. */
  private skipTerm(): void {
    let [depth, isInBetween] = [0, false];
    for (; this.next !== ''; this.at++) {
      const word = this.next;
      if (depth === 0 && word === 'and' && isInBetween) isInBetween = false;
      else if (depth === 0 && TERM_ENDS.has(word)) return;
      else if (depth === 0 && word === 'between') isInBetween = true;
      else depth += Number(['(', '[', 'case'].includes(word)) - Number([')', ']', 'end'].includes(word));
    }
  }

  private column(token: string): Sql | undefined {
    const path = /^['\d]/.test(token) ? undefined : this.pathOf(token.replace(/["`[\]]/g, ''));
    return path === undefined ? undefined : { kind: 'column', path };
  }

  private unknown(tokens: readonly string[]): Sql {
    return call('?', ...tokens.flatMap((token) => this.column(token) ?? []));
  }

  /** The next token in lower case; empty at the end. */
  private get next(): string {
    return this.tokens[this.at]?.toLowerCase() ?? '';
  }

  private take(...words: string[]): string | undefined {
    const word = this.next;
    if (!words.includes(word)) return undefined;
    this.at++;
    return word;
  }

  private expect(...words: string[]): string {
    return this.take(...words) ?? this.fail();
  }

  /** `term` catches it. */
  private fail(): never {
    throw new SyntaxError(`unexpected "${this.next}"`);
  }
}
