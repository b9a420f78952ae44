import { readFileSync } from 'node:fs';
import { createRequire } from 'node:module';
import { once } from '../../support/once';

/** Resolves as class-validator does, so that pnpm and nested installs give the copies that it uses. */
const classValidatorRequire = once(() => createRequire(createRequire(__filename).resolve('class-validator')));

/** A module of one of class-validator's dependencies. Undefined where there are no files, as in a bundle. */
export function shippedModule(id: string): unknown {
  try {
    return classValidatorRequire()(id);
  } catch {
    return undefined;
  }
}

const REGEX = String.raw`/((?:\\.|\[(?:\\.|[^\]\n])*\]|[^/\n\\[])+)/([a-z]*)`;
/** `var fourDigit = /…/`, `AD: /…/`, `'en-US': /…/`, `AT: fourDigit` and `table['a'] = table['b']`. */
const DEFINITION = new RegExp(
  String.raw`^\s*(?:(?:var|let|const) (\w+) =|'?([\w-]+)'?:|\w+\['([\w-]+)'\] =) ` +
    String.raw`(?:${REGEX}|\w+\['([\w-]+)'\]|(\w+),?$)`,
  'gm',
);

/**
 * The regexes by locale in one of validator's modules. It doesn't export them, so they are read from its
 * source text. The table is empty where that can't be done.
 */
export function shippedPatterns(module: string): () => ReadonlyMap<string, RegExp> {
  return once(() => {
    try {
      return parsePatterns(readFileSync(classValidatorRequire().resolve(`validator/lib/${module}`), 'utf8'));
    } catch {
      return new Map();
    }
  });
}

function parsePatterns(code: string): Map<string, RegExp> {
  const variables = new Map<string, RegExp>();
  const table = new Map<string, RegExp>();
  for (const [, variable, key, alias, source, flags, sameAs, reference] of code.matchAll(DEFINITION)) {
    const pattern = source ? new RegExp(source, flags) : (table.get(sameAs) ?? variables.get(reference));
    if (!pattern) continue;
    if (variable) variables.set(variable, pattern);
    else if (!table.has(key ?? alias)) table.set(key ?? alias, pattern);
  }
  return table;
}
