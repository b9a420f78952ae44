// From a declaration to its class, which the compiled code may not import at all. It must be the very class that a
// test's own import gives, so the way to load it follows from how the tests run, and is never found by trying.
import { FixtureError } from '../../errors';
import { type Class, isClass } from '../../support/values';
import { messageOf } from '../../support/words';
import { existsSync } from '../builtins';
import type { ClassEntry } from '../entries';
import { asJavaScript, DECLARATION, packageOf, textOf } from '../files';
import { exportAt, importLater, importNow, requireFrom } from './modules';
import { moduleEntryOf } from './packages';
import type { Scripts } from './scripts';

/** A module that may export a class: an ES module by its path, or anything that `require` takes. */
interface Source {
  readonly request: string;
  /** The file to require it from. Missing for an ES module. */
  readonly from?: string;
}

export type Exported = Pick<ClassEntry, 'name' | 'file' | 'exportPath' | 'module'>;

type Outcome = { readonly exports: unknown } | { readonly error: unknown };

export class ClassLoader {
  /** What is remembered: the modules that were awaited, and those that threw, which must not run twice. */
  private readonly outcomes = new Map<string, Outcome>();

  constructor(private readonly scripts: Scripts) {}

  forget(): void {
    this.outcomes.clear();
  }

  /** Undefined where no module exports it. Throws ASYNC_REQUIRED where `loadLater` has to come first. */
  load(declared: ClassEntry): Class | undefined {
    return this.exportOf(declared, isClass);
  }

  /** The same for any export. */
  exportOf<T>(declared: Exported, isWanted: (value: unknown) => value is T): T | undefined {
    const path = declared.exportPath ?? [];
    for (const source of this.sourcesOf(declared)) {
      const outcome = this.outcomeOf(source);
      if (!outcome) throw notLoaded(declared);
      if ('error' in outcome) throw failedToLoad(declared, source, outcome.error);
      // Node puts what CommonJS exports under `default`, and declarations may claim a `default` that isn't there.
      const paths = [path, ['default', ...path], ...(path[0] === 'default' ? [path.slice(1)] : [])];
      const found = paths.map((each) => exportAt(outcome.exports, each)).find(isWanted);
      if (found !== undefined) return found;
    }
    return undefined;
  }

  /** Imports what `load` can't. True if there was something. What a module throws is kept for `load`. */
  async loadLater(declared: Exported): Promise<boolean> {
    const source = this.sourcesOf(declared).at(0);
    if (!source || source.from !== undefined || this.outcomeOf(source)) return false;
    try {
      this.outcomes.set(source.request, { exports: await importLater(source.request) });
    } catch (error) {
      this.outcomes.set(source.request, { error });
    }
    return true;
  }

  private outcomeOf({ request, from }: Source): Outcome | undefined {
    const known = this.outcomes.get(request);
    if (known) return known;
    try {
      const exports = from === undefined ? importNow(request) : requireFrom(from, request);
      return exports === undefined ? undefined : { exports };
    } catch (error) {
      this.outcomes.set(request, { error });
      return { error };
    }
  }

  private sourcesOf({ file, exportPath, module }: Exported): Source[] {
    if (!exportPath) return [];
    const isModular = this.scripts.isModular(file);
    const at = (script: string, isImported: boolean): Source => ({
      request: script,
      from: isImported ? undefined : script,
    });
    if (!DECLARATION.test(file)) {
      const script = this.scripts.scriptOf(file);
      return script === undefined ? [] : [at(script, isModular)];
    }
    const library = packageOf(file);
    const imported = library && moduleEntryOf(library);
    const beside = module === undefined && existsSync(asJavaScript(file)) ? [asJavaScript(file)] : [];
    if (imported && isModular) return [imported, ...beside].map((script) => at(script, true));
    const name = module ?? library?.name;
    const entry = name === undefined ? [] : [{ request: name, from: file }];
    const own = beside.map((script) => at(script, isModular && !library));
    // A package with two builds has its declarations beside only one of them, which may be the one for bundlers.
    const isOtherBuild =
      imported ?? beside.some((script) => /^(?:import|export)\s/m.test(textOf(script) ?? ''));
    return isOtherBuild ? [...entry, ...own] : [...own, ...entry];
  }
}

function notLoaded({ name, file }: Exported): FixtureError {
  return new FixtureError(
    'ASYNC_REQUIRED',
    `the class ${name} is in an ES module that is not loaded yet: ${file}.`,
    {
      fix: 'Load what the value needs first, with the class or the type that you create:\n  await fixture.load(TheClass)',
    },
  );
}

function failedToLoad({ name }: Exported, { request }: Source, cause: unknown): FixtureError {
  const [message] = messageOf(cause).split('\nRequire stack:');
  return new FixtureError(
    'CONSTRUCTION',
    `${request}, the module of the class ${name}, threw as it loaded: ${message}`,
    {
      cause,
      fix: 'Make that module loadable in tests, or give the property its value: .with(path, value), or .without(path).',
    },
  );
}
