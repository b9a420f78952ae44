// Follows a project's imports to every file outside it that its whole program would have, and scans those.
import { readdirSync } from 'node:fs';
import { dirname, join, resolve } from 'node:path';
import type { Imported } from '../answers/globals';
import type { Disk } from '../answers/inputs';
import { scanHashOf, type Store } from '../answers/store';
import type { Dependency } from '../answers/survey';
import { isFile, JAVASCRIPT, packageOf, textOf, TYPESCRIPT } from '../files';
import { filesAt } from '../project/import-paths';
import { ambientNamesIn, dependenciesIn } from '../project/scan';
import type { Resolver } from './resolver';

const LANGUAGE_LIB = /^(?:es|decorators)/;
const BUILT_IN = /^(?:declare )?(?:interface|type|var|const|function|namespace) (\w+)/gm;

/** @param always The files that every answer rests on. */
export function followImports(
  store: Store,
  resolver: Resolver,
  libFolder: string,
  disk: Disk,
  always: readonly string[],
): Imported {
  const { folder, files: own, options } = store.project;
  const inputs = new Set(always);
  const files: Record<string, string> = {};
  const ambientNames: Record<string, string> = {};
  const libs = new Set(options.lib);
  const found = new Set<string>();

  function follow([dependency, importer]: Dependency): void {
    const [, kind, name = dependency] = /^(path|types|lib):(.*)/.exec(dependency) ?? [];
    if (kind === 'lib') return void libs.add(name.toLowerCase());
    const target =
      kind === 'path'
        ? referencedFile(resolve(dirname(importer), name))
        : kind === 'types'
          ? resolver.resolveTypes(name, importer)
          : resolver.resolve(name, importer);
    if (kind === undefined && !packageOf(importer))
      for (const file of resolver.filesBehind(name, importer)) inputs.add(file);
    const isSource =
      target &&
      (TYPESCRIPT.test(target) || (options.allowJs && JAVASCRIPT.test(target) && !packageOf(target)));
    if (isSource && !own.has(target)) found.add(target);
  }

  for (const name of options.types) follow([`types:${name}`, join(folder, 'index.ts')]);
  for (const dependency of store.survey().dependencies()) follow(dependency);
  for (const file of found) {
    const library = packageOf(file);
    // Holding the text of every library's files would take a lot of memory.
    const text = (library ? textOf(file) : disk.textOf(file)) ?? '';
    const names = ambientNamesIn(text);
    if (names.length > 0) ambientNames[file] = names.join(' ');
    if (library) inputs.add(join(library.folder, 'package.json'));
    else files[file] = scanHashOf(text);
    if (!library || names.length > 0) inputs.add(file);
    for (const dependency of dependenciesIn(text)) follow([dependency, file]);
  }

  const shipped = readdirSync(libFolder).flatMap((name) => /^lib\.(.+)\.d\.ts$/.exec(name)?.[1] ?? []);
  const platformLibs = shipped.filter((name) => libs.has(name) && !LANGUAGE_LIB.test(name));
  const namesIn = (names: readonly string[]): Set<string> => {
    const texts = names.map((name) => textOf(join(libFolder, `lib.${name}.d.ts`))).join('\n');
    return new Set([...texts.matchAll(BUILT_IN)].map(([, name]) => name));
  };
  const languageNames = namesIn(shipped.filter((name) => LANGUAGE_LIB.test(name)));
  return {
    source: store.source(),
    inputs: Object.fromEntries([...inputs].map((file) => [file, disk.inputOf(file)])),
    files,
    ambientNames,
    languageNames: [...languageNames].join(' '),
    platformNames: [...namesIn(platformLibs)].filter((name) => !languageNames.has(name)).join(' '),
    platformLibs,
  };
}

/** A triple-slash reference may leave the extension out. */
function referencedFile(path: string): string {
  return [path, ...filesAt(path)].find(isFile) ?? path;
}
