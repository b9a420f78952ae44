// Finds the files that some declarations need, by following the names that they mention: through imports and barrels
// by name, and to every file that declares one of those names globally or adds to its module. A program of these files
// says the same of those declarations as the whole program does.
import { dirname, resolve } from 'node:path';
import type { Globals } from '../../answers/globals';
import { textOf } from '../../files';
import { ambientNamesIn, dependenciesIn, moduleName } from '../../project/scan';
import type { Resolver } from '../resolver';
import { ALL } from './mentions';
import { WHOLE_EXPORT } from './outline';
import type { Outlines } from './outlines';

export class Slice {
  /** The files of the program. */
  readonly files = new Set<string>();
  /** The keys that were looked for in each file, whether or not it had them. */
  readonly keys = new Map<string, Set<string>>();
  /** The names that were looked up among the globals. */
  readonly names = new Set<string>();
  /** The files that decide where the imports lead. */
  readonly behindImports = new Set<string>();
  /** The imports that were followed, each as its importer and its specifier. */
  readonly imports = new Set<string>();
  hasPlatform = false;
  private readonly queue: [file: string, key: string][] = [];
  private readonly looked = new Set<string>();
  /** By file, the names that it declares globally, where the globals don't know of it. */
  private readonly unlisted = new Map<string, string[]>();
  private readonly followed = new Set<unknown>();

  constructor(
    private readonly outlines: Outlines,
    private readonly resolver: Resolver,
    private readonly globals: Globals,
    file: string,
    keys: readonly string[],
  ) {
    this.files.add(file);
    for (const key of keys) {
      if (key.startsWith('local:')) this.needName(file, key.slice('local:'.length), new Set());
      else this.need(file, key);
    }
    for (const name of globals.extendedBuiltIns('language')) this.lookUp('global', name);
    for (const [each, key] of this.queue) this.visit(each, key);
  }

  private need(file: string, key: string): void {
    const keys = this.keys.get(file) ?? new Set<string>();
    if (!keys.has(key)) this.queue.push([file, key]);
    this.keys.set(file, keys.add(key));
  }

  private visit(file: string, key: string): void {
    const isExport = key.startsWith('export:');
    if (isExport) this.need(file, `export:${WHOLE_EXPORT}`);
    if (!this.outlines.mayHave(file, key)) return;
    const parts = this.outlines.partsAt(file, key);
    if (parts.length > 0) this.files.add(file);
    if (isExport && parts.every(({ isUnsure }) => isUnsure || key === `export:${ALL}`))
      this.needFromStars(file, key.slice('export:'.length));
    for (const part of parts) {
      if (this.followed.has(part)) continue;
      this.followed.add(part);
      const { names, imports } = part.mentions();
      for (const [specifier, name] of imports) this.needExport(file, specifier, name);
      for (const [name, members] of names) this.needName(file, name, members);
      // What adds to a module sees that module's exports, and is merged with the ones of its own names.
      if (part.augments)
        for (const name of [...names.keys(), ...this.outlines.of(file).addedNames()])
          this.needExport(file, part.augments, name);
    }
  }

  private needFromStars(file: string, name: string): void {
    if (name === WHOLE_EXPORT) return;
    // Where a module has no default export, it may be its own.
    if (name === 'default') return this.need(file, `export:${ALL}`);
    const { stars } = this.outlines.of(file);
    if (stars.length > 0) this.files.add(file);
    for (const specifier of stars) this.needExport(file, specifier, name, false);
  }

  private needName(file: string, name: string, members: ReadonlySet<string>): void {
    const parts = this.outlines.of(file).partsAt(`local:${name}`);
    this.need(file, `local:${name}`);
    for (const { namespaceOf } of parts)
      if (namespaceOf !== undefined) for (const member of members) this.needExport(file, namespaceOf, member);
    this.lookUp('added', name);
    // An import may be only a type or only a value, and then a global of its name is the other.
    if (!parts.some(({ hidesGlobal }) => hidesGlobal)) this.lookUp('global', name);
    if (parts.length === 0) this.need(file, `global:${name}`);
  }

  /** @param isSure False where the module is one of several that may have the name. */
  private needExport(file: string, specifier: string, name: string, isSure = true): void {
    const found = this.resolver.resolve(specifier, file);
    const target = found && this.outlines.canRead(found) ? found : undefined;
    if (!this.imports.has(`${file} ${specifier}`)) {
      this.imports.add(`${file} ${specifier}`);
      for (const each of this.resolver.filesBehind(specifier, file)) this.behindImports.add(each);
      if (target && !specifier.startsWith('.')) this.listIfAmbient(target, moduleName(specifier));
      if (!specifier.startsWith('.')) this.lookUp('global', moduleName(specifier));
      if (!target && this.globals.filesDeclaring(moduleName(specifier)).length === 0)
        this.lookUp('global', moduleName('*'));
    }
    this.lookUp('added', name);
    if (!target) return;
    if (isSure) this.files.add(target);
    this.need(target, `export:${name}`);
  }

  /**
   * A package may be typed as `declare module 'name'`, in a script and the scripts that it refers to. The globals know
   * those only if the project's imports lead there, which they don't for a library that is loaded by JavaScript.
   */
  private listIfAmbient(entry: string, module: string): void {
    if (this.unlisted.has(entry) || this.globals.filesDeclaring(module).includes(entry)) return;
    if (!ambientNamesIn(textOf(entry) ?? '').includes(module)) return;
    const scripts = new Set([entry]);
    for (const file of scripts) {
      const text = textOf(file) ?? '';
      const names = ambientNamesIn(text);
      this.unlisted.set(file, names);
      this.behindImports.add(file);
      for (const key of names.flatMap((name) => [`global:${name}`, `added:${name}`]))
        if (this.looked.has(key)) this.need(file, key);
      for (const each of dependenciesIn(text))
        if (each.startsWith('path:')) scripts.add(resolve(dirname(file), each.slice('path:'.length)));
    }
  }

  private lookUp(kind: 'global' | 'added', name: string): void {
    const key = `${kind}:${name}`;
    if (this.looked.has(key)) return;
    this.looked.add(key);
    this.names.add(name);
    for (const file of this.globals.filesDeclaring(name)) this.need(file, key);
    for (const [file, names] of this.unlisted) if (names.includes(name)) this.need(file, key);
    if (kind === 'global' && !this.hasPlatform && this.globals.isOfPlatform(name)) {
      this.hasPlatform = true;
      for (const each of this.globals.extendedBuiltIns('platform')) this.lookUp('global', each);
    }
  }
}
