// The judge of pruning and of the cache: a fresh program of every file.
import { readdirSync } from 'node:fs';
import { dirname, join } from 'node:path';
import { Description } from '../../src/declarations/compiler/description';
import { findTypeScript, openCompiler } from '../../src/declarations/compiler/installed-compiler';
import { linksOf } from '../../src/declarations/entries';
import { textOf } from '../../src/declarations/files';
import { readProject } from '../../src/declarations/project/project';
import type { Types } from '../../src/declarations/questions';

/** What the whole program says of each of some files. Every package in node_modules counts as imported. */
export async function wholeProgramOn(folder: string, subjects: string[]): Promise<unknown[]> {
  const compiler = await openCompiler(findTypeScript(folder), folder, textOf);
  try {
    const { options } = readProject(folder);
    const toolkit = compiler.toolkitFor(options, folder);
    const files = readdirSync(folder, { recursive: true, encoding: 'utf8' })
      .filter((name) => name.endsWith('.ts'))
      .map((name) => join(folder, name))
      .sort();
    const resolutions = new Map(files.map((file) => [dirname(file), new Map()]));
    for (const file of files)
      for (const [, specifier] of textOf(file)!.matchAll(/'([^'\n]+)'/g))
        resolutions.get(dirname(file))!.set(specifier, toolkit.resolveModule(specifier, file));
    const program = toolkit.createProgram(files, resolutions, options.lib);
    return subjects.map((file) =>
      comparable(new Description(program, { kind: 'file', project: folder, file }, '', textOf).first),
    );
  } finally {
    compiler.close();
  }
}

/** With numbers for ids, since those of anonymous types are drawn at random. */
export function comparable({ roots, entries }: Types): unknown {
  const ids = new Set(roots);
  for (const id of ids) for (const link of id && entries[id] ? linksOf(entries[id]) : []) ids.add(link);
  const numbers = new Map([...ids].map((id, index) => [id, index]));
  const all = { roots, entries: [...ids].map((id) => id && entries[id]) };
  return JSON.parse(JSON.stringify(all, (_, value) => numbers.get(value) ?? value));
}
