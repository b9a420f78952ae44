// Keeps track of which class belongs to which declaration, in both directions.
import { FixtureError } from '../../errors';
import { type Class, isClass, lineageOf } from '../../support/values';
import { ClassFinder, isNamed } from './class-finder';
import { ClassLoader, type Exported } from './class-loader';
import type { ClassEntry, TypeId } from '../entries';
import type { DeclaredClass, Answers } from '../answers/answers';
import { DECLARATION, packageOf } from '../files';
import type { ScannedClass } from '../project/scan';
import { Heap } from './heap';
import { functionsAround, locationOf } from './inspector';
import { countModules, exportedClasses, vitest } from './modules';
import type { Scripts } from './scripts';

export class Classes {
  /** Grows when a declaration may lead to another class than before, or to one where it led to none. */
  version = 0;
  private readonly finder: ClassFinder;
  private readonly loader: ClassLoader;
  private declarations = new WeakMap<Class, DeclaredClass | undefined>();
  /** The class that each declaration was last seen as. */
  private readonly bound = new Map<TypeId, Class>();
  private heap = new Heap();
  /** The classes that the other readers have seen. */
  decorated: { knownClasses(): Class[] } | undefined;

  constructor(
    private readonly answers: Answers,
    private readonly scripts: Scripts,
  ) {
    this.finder = new ClassFinder(answers, scripts);
    this.loader = new ClassLoader(scripts);
  }

  /** For when modules have run again, and have made their classes anew. */
  forget(): void {
    this.declarations = new WeakMap();
    this.bound.clear();
    this.heap = new Heap();
    this.loader.forget();
    this.version++;
  }

  declarationOf(type: Class): DeclaredClass | undefined {
    if (this.declarations.has(type)) return this.declarations.get(type);
    const declared = this.answers.untimed(() => this.finder.find(type));
    this.declarations.set(type, declared);
    if (!declared) return undefined;
    if (!packageOf(declared.file)) this.heap.outdate();
    // A function that declares classes has run again, so the neighbours of this one are new too.
    if (this.bound.has(declared.id) && !declared.exportPath && !declared.hasOpenBase)
      this.unbindLocals(declared.file);
    this.bound.set(declared.id, type);
    return declared;
  }

  /** Loads its module if need be. Undefined for a class that can't be had at run time. */
  classOf(id: TypeId, declared: ClassEntry): Class | undefined {
    return this.bound.get(id) ?? this.answers.untimed(() => this.bind(id, declared));
  }

  private bind(id: TypeId, declared: ClassEntry): Class | undefined {
    let type: Class | undefined;
    try {
      const earlier =
        this.scripts.isFromBeforeReset(declared.file) && !packageOf(declared.file)
          ? this.search(id, declared)
          : undefined;
      // A class that a library keeps to itself is only there once its module has run.
      if (!declared.exportPath && declared.suppliers && packageOf(declared.file))
        this.exportOf({ ...declared, exportPath: [] });
      type = earlier ?? this.loader.load(declared) ?? this.search(id, declared);
    } catch (error) {
      // Node keeps no list of its ES modules, so this one may be loaded all the same.
      const isUnlisted = !vitest.__vitest_worker__ || packageOf(declared.file) !== undefined;
      const mayBeLoaded = isUnlisted && error instanceof FixtureError && error.code === 'ASYNC_REQUIRED';
      type = mayBeLoaded ? this.search(id, declared) : undefined;
      if (!type) throw error;
    }
    if (!type) return undefined;
    this.bound.set(id, type);
    // A mock, or a subclass that a decorator has put in its place, counts as the declared class.
    if (!this.declarations.get(type)) this.declarations.set(type, { ...declared, id });
    return type;
  }

  /** An export that is no class, such as a constant. Its module is loaded if need be. */
  exportOf(declared: Exported): unknown {
    return this.loader.exportOf(declared, (value): value is unknown => value !== undefined);
  }

  async loadLater(id: TypeId, declared: Exported): Promise<void> {
    if (!this.bound.has(id) && (await this.loader.loadLater(declared))) this.version++;
  }

  /** For a call of `typeOf`, which may name classes that were defined just before it. */
  expectNew(): void {
    this.heap.outdate();
  }

  /** The user's loaded classes, and the subclasses of each abstract class that has been met. */
  loaded(): Class[] {
    const exported = exportedClasses().flatMap(({ type }) => (isMoreThanFunction(type) ? [type] : []));
    const known = [...new Set([...exported, ...this.bound.values()])];
    const heirs = this.answers.untimed(() =>
      [...this.bound.values()].flatMap((base) => this.moreHeirsOf(base, known)),
    );
    return [...known, ...heirs];
  }

  /** A number that grows when `loaded` may have more to give. */
  loadedStamp(): number {
    return countModules() + this.bound.size + this.version;
  }

  private moreHeirsOf(base: Class, known: readonly Class[]): Class[] {
    const declared = this.declarations.get(base);
    if (!declared?.isAbstract) return [];
    const isHeir = (type: Class): boolean => type.prototype instanceof base;
    const library = packageOf(declared.file);
    const listed = library
      ? exportedClasses(library.folder)
          .map(({ type }) => type)
          .filter(isHeir)
      : [];
    if (listed.length > 0) return listed;
    const candidates = [
      ...this.answers
        .storesAround(this.answers.projectOf(declared.file))
        .flatMap((store) => store.survey().classes()),
      ...this.answers
        .classes()
        .filter(({ file }) => library && packageOf(file))
        .map((each) => this.scanned(each)),
    ];
    const family = new Set<string>([declared.name]);
    for (const member of family)
      for (const { name, bases } of candidates) if (bases.includes(member)) family.add(name);
    // An exported class that no list has is not loaded, unless it is in one of Node's ES modules.
    const missing = candidates.filter(
      ({ name, file, bases, isExported }) =>
        bases.some((each) => family.has(each)) &&
        !known.some((type) => type.name === name && isHeir(type)) &&
        (!isExported || (this.scripts.isModular(file) && !vitest.__vitest_worker__)),
    );
    return this.heap.find(
      (running) => missing.some(({ name }) => isNamed(name, running)),
      isHeir,
      missing.length,
    );
  }

  private scanned({ name, file, bases, exportPath }: ClassEntry): ScannedClass & { file: string } {
    const names = bases.flatMap((base) => this.answers.entry(base)?.name ?? []);
    return { name, file, bases: names, isExported: exportPath !== undefined };
  }

  private unbindLocals(file: string): void {
    for (const [id, type] of this.bound) {
      const declared = this.declarations.get(type);
      if (declared?.file === file && !declared.exportPath) this.bound.delete(id);
    }
    this.heap = new Heap();
    this.version++;
  }

  /** Looks for a class that no module hands out: near its neighbours, among decorated ones, then on the whole heap. */
  private search(id: TypeId, { name, file }: ClassEntry): Class | undefined {
    const hasName = (running: string): boolean => isNamed(name, running);
    const isIt = (candidate: unknown): candidate is Class => {
      if (!isClass(candidate) || !hasName(candidate.name)) return false;
      try {
        return (this.declarations.get(candidate) ?? this.finder.find(candidate))?.id === id;
      } catch {
        // A namesake whose source is unknown is not the one.
        return false;
      }
    };
    // A namesake from another package would have that package described for nothing.
    const isNear = (type: Class): boolean => {
      const script = locationOf(type)?.script;
      return script !== undefined && packageOf(script)?.name === packageOf(file)?.name;
    };
    const neighbours = [...this.bound.values()].filter((type) => this.declarations.get(type)?.file === file);
    for (const neighbour of neighbours.reverse()) {
      const found =
        this.emittedTypesOf(neighbour).find(isIt) ?? functionsAround(neighbour, hasName).find(isIt);
      if (found) return found;
    }
    // The original may well have been collected as garbage.
    const isOnlyType =
      !DECLARATION.test(file) &&
      this.answers.placesIn(file).classes.some((each) => each.id === id && each.isOnlyType);
    if (isOnlyType) return Object.defineProperty(class {}, 'name', { value: name });
    const decorated = this.decorated?.knownClasses().filter((type) => hasName(type.name)) ?? [];
    return (
      decorated.findLast((type) => isNear(type) && isIt(type)) ??
      this.heap.find(hasName, (type) => isNear(type) && isIt(type)).at(0)
    );
  }

  private emittedTypesOf(type: Class): unknown[] {
    const fields = this.declarations.get(type)?.fields ?? [];
    return fields.map(({ name }): unknown =>
      Reflect.getMetadata('design:type', type.prototype as object, name),
    );
  }
}

/** Any function can be called with `new`. One that was compiled to ES5 counts where it extends another. */
function isMoreThanFunction(type: Class): boolean {
  return lineageOf(type).length > 1 || /^class\b/.test(Function.prototype.toString.call(type));
}
