// What can be told of a source file without parsing it. That takes a hundredth of the time, so it can be done for
// every file. A list here may hold too much, since a parser has the last word on whatever it leads to.

export interface Import {
  readonly specifier: string;
  /** The text between `import` or `export` and `from`. Empty where there is none. */
  readonly clause: string;
  readonly isExport: boolean;
}

export interface ScannedClass {
  readonly name: string;
  /** The words after its `extends`, with the names that they are imported by. */
  readonly bases: readonly string[];
  readonly isExported: boolean;
}

// Each of these can match a text in one way only, which keeps the scans linear.
const COMMENT = String.raw`//.*(?!.)|/\*[^*]*\*+(?:[^/*][^*]*\*+)*/`;
const quoted = (quote: string, end: string): string =>
  String.raw`${quote}[^${quote}\\${end}]*(?:\\[^][^${quote}\\${end}]*)*${quote}`;
const STRING = [quoted("'", '\n'), quoted('"', '\n'), quoted('`', '')].join('|');
/** Told from a division by what stands before it. */
const REGEX = String.raw`/(?<=(?:[(=,:!&|?[>]|return) ?/)(?:[^/\\\n]|\\.)+/`;
/** Text that only looks like code. */
const INERT = `${COMMENT}|${STRING}|${REGEX}`;
const NAME = String.raw`[\w$\u0080-\uffff]+`;
const LIST = String.raw`\{(?:[\w$\u0080-\uffff\s,]|${COMMENT})*\}`;
const CLAUSE = String.raw`\s*(?:type\b\s*)?(?:${NAME}(?:\s*,\s*|\s+))?(?:(?:\*(?:\s*as\s+${NAME})?|${LIST})\s*)?`;

const IMPORT = new RegExp(
  String.raw`\b(import|export)\b(?:(${CLAUSE})from|\s*\(|\s+(?:type\s+)?${NAME}\s*=\s*require\s*\()?\s*['"]([^'"\n]+)['"]|${INERT}`,
  'g',
);
const REFERENCE = /\/\/\/\s*<reference\s[^>\n]*?(?<![\w-])(path|types|lib)\s*=\s*['"]([^'"]+)/g;
/** `import A = B.C` doesn't make a file a module, and nor does `import('x')`. */
const MODULE_MARK = new RegExp(
  String.raw`[{}]|\b(?<![.$])(?:import(?!\s*\(|\s+${NAME}\s*=(?!\s*require\b))|export)\b|${INERT}`,
  'g',
);
const AUGMENTS = /\bdeclare\s+(?:global\b|module\s*['"])|\bexport\s+as\s+namespace\b/;
const DECLARED = new RegExp(
  String.raw`\b(?:interface|namespace|module|type|class|enum|function\*?|var|let|const|import(?=\s+${NAME}\s*=))\s*(?:['"]([^'"\n]+)|(?<=\s)(?=(${NAME})))`,
  'g',
);
/** The second and later variables of one statement, and those of a destructuring. */
const VARIABLES = /\b(?:var|let|const)\s+[^;\n(<]*[,{[](?:[^;\n]|(?<=,\r?)\n)*/g;
const CLASS = new RegExp(
  String.raw`(?:(${NAME})\s*=\s*)?\bclass(?=[\s{<])(?:\s+(?!extends\b)(${NAME}))?([^{;]{0,400})`,
  'g',
);

export function wordsIn(text: string): string[] {
  return text.match(new RegExp(NAME, 'g')) ?? [];
}

export function importsIn(text: string): Import[] {
  const imports: Import[] = [];
  for (const [, keyword, clause = '', specifier] of text.matchAll(IMPORT))
    if (specifier) imports.push({ specifier, clause: clause.trim(), isExport: keyword === 'export' });
  return imports;
}

/**
 * What a file brings into a program: the specifiers of its imports, and its triple-slash references as `path:./x`,
 * `types:node` and `lib:dom`.
 */
export function dependenciesIn(text: string): string[] {
  const references = [...text.matchAll(REFERENCE)].map(([, kind, name]) => `${kind}:${name}`);
  return [...new Set([...importsIn(text).map(({ specifier }) => specifier), ...references])];
}

/** The names that a file may declare for files that don't import it, with `module:fs` for a module's. */
export function ambientNamesIn(text: string): string[] {
  if (!AUGMENTS.test(text) && isModule(text)) return [];
  const declared = [...text.matchAll(DECLARED)].map(([, module, name]) => name ?? moduleName(module));
  return [...new Set([...declared, ...(text.match(VARIABLES) ?? []).flatMap(wordsIn)])];
}

/** All patterns, such as `*.svg`, go by one name. */
export function moduleName(specifier: string): string {
  return `module:${specifier.includes('*') ? '*' : specifier}`;
}

function isModule(text: string): boolean {
  let depth = 0;
  for (const [token] of text.matchAll(MODULE_MARK)) {
    if (depth === 0 && (token === 'import' || token === 'export')) return true;
    if (token === '{' || token === '}') depth += token === '{' ? 1 : -1;
  }
  return false;
}

export function classesIn(text: string): ScannedClass[] {
  if (!/\bclass[\s{<]/.test(text)) return [];
  const listed = (text.match(/\bexport\s*(?:\{[^}]*\}|(?:default|=)\s*\S+)/g) ?? []).flatMap(wordsIn);
  const renamed = [...text.matchAll(/(\w+)\s+as\s+(\w+)\s*[,}]/g)];
  return [...text.matchAll(CLASS)].map(({ 1: variable, 2: own, 3: heading, index }) => {
    const name = own ?? variable ?? '';
    const bases = wordsIn(/\bextends\b([^]*)/.exec(heading)?.[1] ?? '');
    const originals = renamed.filter(([, , alias]) => bases.includes(alias)).map(([, original]) => original);
    const before = text.slice(Math.max(0, index - 40), index);
    const isExported = /\bexport\s+(?:(?:default|abstract|declare|const)\s+)*$/.test(before);
    return { name, bases: [...bases, ...originals], isExported: isExported || listed.includes(name) };
  });
}
