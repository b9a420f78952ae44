// Finds a type that no source of the user's has to name, in the declarations of an installed package.
import { createRequire } from 'node:module';
import { join } from 'node:path';
import type { Answers } from '../answers/answers';
import type { TypeId } from '../entries';

/** @param specifier Leads to a declaration file. Undefined where that is not installed. */
export function exportedType(answers: Answers, specifier: string, name: string): TypeId | undefined {
  let file: string;
  try {
    file = createRequire(join(answers.home(), 'index.js')).resolve(specifier);
  } catch {
    return undefined;
  }
  const id = answers.ofName(file, name).roots.at(0);
  return id ? answers.described(id) : undefined;
}
