// Keeps track of which class belongs to which declaration, in both directions.
import { FixtureError } from '../../errors';
import { type Class, isClass } from '../../support/values';
import { ClassFinder, isNamed, ownExports } from './class-finder';
import { ClassLoader } from './class-loader';
import type { ClassEntry, TypeId } from './digest';
import type { DeclaredClass, Digests } from './digests';
import { packageOf } from './files';
import { functionsAround, heirsOf, locationOf } from './inspector';
import type { Scripts } from './scripts';

export class Classes {
  /** Grows when a declaration may lead to another class than before, or to one where it led to none. */
  stamp = 0;
  private readonly finder: ClassFinder;
  private readonly loader: ClassLoader;
  private declarations = new WeakMap<Class, DeclaredClass | undefined>();
  /** The class that each declaration was last seen as. */
  private readonly bound = new Map<TypeId, Class>();
  private readonly searchedBases = new WeakSet<Class>();
  private readonly subclasses = new Set<Class>();
  /** The classes on the heap by name, as of the last walk. */
  private living: Map<string, WeakRef<Class>[]> | undefined;

  constructor(
    private readonly digests: Digests,
    scripts: Scripts,
  ) {
    this.finder = new ClassFinder(digests, scripts);
    this.loader = new ClassLoader(scripts);
  }

  /** For when modules have run again, and have made their classes anew. */
  forget(): void {
    this.declarations = new WeakMap();
    this.bound.clear();
    this.subclasses.clear();
    this.loader.forget();
    this.stamp++;
  }

  declarationOf(type: Class): DeclaredClass | undefined {
    if (this.declarations.has(type)) return this.declarations.get(type);
    const declared = this.finder.find(type);
    this.declarations.set(type, declared);
    if (!declared) return undefined;
    // A function that declares classes has run again, so the neighbours of this one are new too.
    if (this.bound.has(declared.id) && !declared.exportPath && !declared.hasOpenBase)
      this.unbindLocals(declared.file);
    this.bound.set(declared.id, type);
    return declared;
  }

  /** Loads its module if need be. Undefined for a class that can't be had at run time. */
  classOf(id: TypeId, declared: ClassEntry): Class | undefined {
    let type = this.bound.get(id);
    if (type) return type;
    try {
      type = this.loader.load(declared) ?? this.search(id, declared);
    } catch (error) {
      // Node keeps no list of its ES modules, so this one may be loaded all the same.
      type =
        error instanceof FixtureError && error.code === 'ASYNC_REQUIRED'
          ? this.search(id, declared)
          : undefined;
      if (!type) throw error;
    }
    if (!type) return undefined;
    this.bound.set(id, type);
    // A mock, or a subclass that a decorator has put in its place, counts as the declared class.
    if (!this.declarations.get(type)) this.declarations.set(type, { ...declared, id });
    return type;
  }

  async loadLater(id: TypeId, declared: ClassEntry): Promise<void> {
    if (!this.bound.has(id) && (await this.loader.loadLater(declared))) this.stamp++;
  }

  /** The user's loaded classes, and the subclasses of each abstract class that has been met. */
  loaded(): Class[] {
    const exported = new Set(ownExports().map(({ type }) => type));
    for (const base of this.bound.values()) {
      const declared = this.declarations.get(base);
      if (!declared?.isAbstract || this.searchedBases.has(base)) continue;
      const found = [...exported].filter((type) => type.prototype instanceof base);
      const isComplete = !packageOf(declared.file) && found.length >= this.countHeirs(declared.id);
      if (isComplete) continue;
      this.searchedBases.add(base);
      for (const heir of heirsOf(base).filter(isClass)) this.subclasses.add(heir);
    }
    return [...exported, ...this.subclasses];
  }

  private countHeirs(id: TypeId): number {
    const family = new Set([id]);
    for (const member of family)
      for (const each of this.digests.classes()) if (each.bases.includes(member)) family.add(each.id);
    return family.size - 1;
  }

  private unbindLocals(file: string): void {
    for (const [id, type] of this.bound) {
      const declared = this.declarations.get(type);
      if (declared?.file === file && !declared.exportPath) this.bound.delete(id);
    }
    this.stamp++;
  }

  /** Looks for a class that no module hands out: first in the scopes of its neighbours, then on the whole heap. */
  private search(id: TypeId, { name, file }: ClassEntry): Class | undefined {
    const library = packageOf(file)?.name;
    const isIt = (candidate: unknown): candidate is Class => {
      const script = isClass(candidate) ? locationOf(candidate)?.script : undefined;
      if (script === undefined || packageOf(script)?.name !== library) return false;
      try {
        return (this.declarations.get(candidate as Class) ?? this.finder.find(candidate as Class))?.id === id;
      } catch {
        // A namesake whose source is unknown is not the one.
        return false;
      }
    };
    const neighbours = [...this.bound.values()].filter((type) => this.declarations.get(type)?.file === file);
    for (const neighbour of neighbours.reverse()) {
      const found = functionsAround(neighbour, (variable) => isNamed(name, variable)).find(isIt);
      if (found) return found;
    }
    const among = (living: Map<string, WeakRef<Class>[]>): Class | undefined =>
      [...living]
        .flatMap(([key, types]) => (isNamed(name, key) ? types.map((each) => each.deref()) : []))
        .find(isIt);
    // A library's classes are made as it loads, so the last walk still holds for them.
    return among(library && this.living ? this.living : (this.living = livingClasses()));
  }
}

function livingClasses(): Map<string, WeakRef<Class>[]> {
  const byName = new Map<string, WeakRef<Class>[]>();
  for (const type of heirsOf(Function.prototype)) {
    const name: unknown = Object.getOwnPropertyDescriptor(type, 'name')?.value;
    if (typeof name !== 'string' || !Object.hasOwn(type as object, 'prototype')) continue;
    const namesakes = byName.get(name) ?? [];
    byName.set(name, namesakes);
    namesakes.push(new WeakRef(type as Class));
  }
  return byName;
}
