// Describes a type that is a primitive or a built-in, and more: `string & { brand: 'id' }`, `Error & { code: number }`,
// `interface Tags extends Array<string> { owner: User }`. That primitive or built-in is its core.
import type { Schema } from '../../../model/schema';
import type { FieldEntry, TypeEntry, TypeId } from '../../entries';
import { declarationsOf, membersOf, type Program, targetOf, type Type, type TypeSymbol } from '../api';
import { inStableOrder } from './bases';
import type { BuiltInWriter } from './built-ins';
import type { ClassWriter } from './class-writer';
import type { FieldWriter } from './field-writer';
import { patternOfAll, scalarEntry } from './scalars';
import type { TypeTable, Writers } from './type-table';
import { schemaOfTags, TYPIA_TAG } from './typia-tags';
import { isInstalled } from '../syntax';

interface Others extends Writers {
  readonly table: TypeTable;
  readonly fields: FieldWriter;
  readonly classes: ClassWriter;
  readonly builtIns: BuiltInWriter;
}

const BRAND_NAME = /^__|brand|opaque|nominal|phantom|flavou?r/i;

export class IntersectionWriter {
  constructor(
    private readonly program: Program,
    private readonly types: Others,
  ) {}

  /** Whether its members disagree on a tag, or it asks for a primitive that is an object too. */
  isImpossible(intersection: Type): boolean {
    const { checker, TypeFlags } = this.program;
    const objects = membersOf(intersection).filter(({ flags }) => flags & TypeFlags.Object);
    const hasProperties = (each: Type): boolean => checker.getPropertiesOfType(each).length > 0;
    // The checker keeps such a type, but lists no properties for it.
    if (!hasProperties(intersection) && objects.some(hasProperties)) return true;
    const primitive = this.primitivesIn(intersection).find((each) => scalarEntry(this.program, each));
    return (
      primitive !== undefined &&
      objects.some((each) => this.isData(each) && !checker.isTypeAssignableTo(primitive, each))
    );
  }

  /** Whether an object type is too much to be a brand: a built-in, or several properties that look like data. */
  private isData(type: Type): boolean {
    const { checker, SymbolFlags } = this.program;
    if (this.types.builtIns.has(type)) return true;
    const required = this.types.fields
      .publicProperties(type)
      .filter(({ flags }) => !(flags & SymbolFlags.Optional));
    const isOpen = (each: TypeSymbol): boolean =>
      scalarEntry(this.program, checker.getTypeOfSymbol(each))?.kind !== 'literal' && !this.isBrand(each);
    return (
      required.length > 1 && required.some(isOpen) && !required.some(({ name }) => BRAND_NAME.test(name))
    );
  }

  /** Whether it has properties to describe, which may lead back to it. A branded primitive or array has none. */
  hasMembers(intersection: Type): boolean {
    if (this.primitivesIn(intersection).length > 0 || this.isImpossible(intersection)) return false;
    const [core] = this.builtInsIn(intersection);
    return !core || this.extrasOf(intersection, this.containerBehind(core) ?? core).length > 0;
  }

  hasCore(intersection: Type): boolean {
    return this.primitivesIn(intersection).length > 0 || this.builtInsIn(intersection).length > 0;
  }

  /**
   * Of its classes, the one to make an instance of: the user's before a library's, data before a framework's class,
   * and a subclass before its base.
   */
  classIn(intersection: Type): Type | undefined {
    const { checker } = this.program;
    const { classes, fields } = this.types;
    const members = membersOf(intersection).filter((each) => classes.declarationOf(each));
    const all = inStableOrder([...new Set([...members, ...this.mappedClassesIn(intersection, members)])]);
    if (all.length < 2) return all.at(0);
    const preferences = [
      // A class with no public members serves as a brand.
      (type: Type) => fields.publicProperties(type).length > 0,
      (type: Type) => !declarationsOf(type.getSymbol()).some(isInstalled),
      (type: Type) => !classes.hasOpaqueClass(type),
      (type: Type) => all.every((other) => checker.isTypeAssignableTo(type, other)),
    ];
    return preferences.reduce((left, prefers) => (left.some(prefers) ? left.filter(prefers) : left), all)[0];
  }

  /** In `Document<Dog> & Omit<Dog, 'toys'> & { toys: Toys }`, the class is left only among the type arguments. */
  private mappedClassesIn(intersection: Type, members: readonly Type[]): Type[] {
    const { checker } = this.program;
    const { classes } = this.types;
    const names = new Set(checker.getPropertiesOfType(intersection).map(({ name }) => name));
    const isPart = (type: Type): boolean => {
      const properties = checker.getPropertiesOfType(type);
      return properties.length > 0 && properties.every(({ name }) => names.has(name));
    };
    return members
      .filter((each) => classes.hasOpaqueClass(each))
      .flatMap((each) => this.types.argumentsOf(each))
      .filter((each) => classes.declarationOf(each) && !classes.hasOpaqueClass(each) && isPart(each));
  }

  /** For an intersection that has a core. */
  entryOf(type: Type): TypeEntry | TypeId {
    const primitives = this.primitivesIn(type);
    const entry = primitives.length > 0 ? this.primitiveEntry(primitives) : this.builtInEntry(type);
    const schema = schemaOfTags(this.program, type);
    return typeof entry === 'string' || !schema
      ? entry
      : { ...entry, schema: { ...schema, ...entry.schema } };
  }

  /** For an interface that extends a container or an iterator, directly or not. Undefined for any other type. */
  heirEntry(type: Type): TypeEntry | undefined {
    const base = this.containerBehind(type);
    const core = base && this.types.builtIns.entryOf(base);
    if (!core) return undefined;
    // The base of a generic interface comes without its arguments.
    const entry = core.kind === 'array' ? this.arrayEntry(type, core) : core;
    const isApplied = entry === core && this.types.argumentsOf(type).length > 0;
    return this.withExtras(isApplied ? this.appliedBase(type, base, core) : entry, base, type);
  }

  /** The properties that a type has beyond those of a part of it. Brands exist only for the compiler. */
  extrasOf(whole: Type, core: Type): TypeSymbol[] {
    const { checker, SymbolFlags } = this.program;
    const own = new Map(checker.getPropertiesOfType(core).map((each) => [each.name, each]));
    return this.types.fields.publicProperties(whole).filter((property) => {
      const known = own.get(property.name);
      if (!known) return !this.isBrand(property);
      if (known === property || known.flags & SymbolFlags.Method) return false;
      const isNowRequired = known.flags & SymbolFlags.Optional && !(property.flags & SymbolFlags.Optional);
      return (
        isNowRequired ||
        !checker.isTypeAssignableTo(checker.getTypeOfSymbol(known), checker.getTypeOfSymbol(property))
      );
    });
  }

  private isBrand(property: TypeSymbol): boolean {
    const { Never, Void, UniqueESSymbol } = this.program.TypeFlags;
    const { flags } = this.program.checker.getTypeOfSymbol(property);
    return (
      property.name.startsWith('__') ||
      property.name === TYPIA_TAG ||
      Boolean(flags & (Never | Void | UniqueESSymbol))
    );
  }

  /** A type parameter counts as one. */
  private primitivesIn(intersection: Type): Type[] {
    const { TypeFlags } = this.program;
    return membersOf(intersection).filter(
      ({ flags }) => !(flags & (TypeFlags.Object | TypeFlags.NonPrimitive)),
    );
  }

  /** Those that no class among its members extends. */
  private builtInsIn(intersection: Type): Type[] {
    const members = membersOf(intersection);
    const classes = members.filter(
      (each) => this.types.classes.declarationOf(each) && !this.types.builtIns.has(each),
    );
    return members.filter(
      (each) =>
        (this.types.builtIns.has(each) || this.containerBehind(each)) &&
        !classes.some((type) => this.program.checker.isTypeAssignableTo(type, each)),
    );
  }

  private primitiveEntry(primitives: readonly Type[]): TypeEntry | TypeId {
    const { TemplateLiteral, StringMapping } = this.program.TypeFlags;
    const patterns = primitives.filter(({ flags }) => flags & (TemplateLiteral | StringMapping));
    const entries = primitives.map((each) => scalarEntry(this.program, each));
    const literal = entries.find((entry) => entry?.kind === 'literal');
    if (literal) return literal;
    if (patterns.length > 1)
      return { kind: 'global', global: 'String', pattern: patternOfAll(this.program, patterns) };
    const [first] = [...patterns, ...primitives];
    return scalarEntry(this.program, first) ?? this.types.entryOf(first);
  }

  private builtInEntry(type: Type): TypeEntry {
    const { checker } = this.program;
    const all = inStableOrder(this.builtInsIn(type));
    const entryOf = (each: Type): TypeEntry =>
      (this.types.builtIns.entryOf(each) ?? this.heirEntry(each)) as TypeEntry;
    const coreOf = (each: Type): Type => this.containerBehind(each) ?? each;
    if (all.length > 1 && all.every((each) => entryOf(each).kind === 'array' && this.elementOf(each))) {
      const core =
        all.map(coreOf).find((each) => this.types.builtIns.nameOf(each) === 'Array') ?? coreOf(all[0]);
      return this.withExtras(this.arrayEntry(type, entryOf(core)), core, type);
    }
    // `TypeError` and `Error` are alike to the checker, and this picks the former.
    const narrowest = all.findLast((each) =>
      all.every((other) => other === each || checker.isTypeAssignableTo(each, other)),
    );
    if (narrowest) return this.withExtras(entryOf(narrowest), coreOf(narrowest), type);
    return {
      kind: 'unsupported',
      reason:
        'its type is an intersection of collections or built-in classes of which none fits all the others.',
    };
  }

  private elementOf(list: Type): Type | undefined {
    const { checker, TypeFlags } = this.program;
    const index = checker.getIndexInfosOfType(list).find(({ keyType }) => keyType.flags & TypeFlags.Number);
    return index?.valueType ?? index?.type;
  }

  private arrayEntry(type: Type, otherwise: TypeEntry): TypeEntry {
    const element = this.elementOf(type);
    return element ? { kind: 'array', element: this.types.table.idOf(element) } : otherwise;
  }

  /** Puts an interface's type arguments where it hands its parameters on to its base. */
  private appliedBase(type: Type, base: Type, entry: TypeEntry): TypeEntry {
    const given = this.types.argumentsOf(type);
    const parameters = this.types.argumentsOf(targetOf(type));
    const isDirect = this.program.checker.getBaseTypes(targetOf(type)).includes(base);
    const own = this.types.argumentsOf(base);
    const [first, second] = own.map((each) => this.types.table.idOf(given[parameters.indexOf(each)] ?? each));
    const isPlain = (each: Type): boolean =>
      parameters.includes(each) || scalarEntry(this.program, each) !== undefined;
    if (!isDirect || !own.every(isPlain))
      return {
        kind: 'unsupported',
        reason: 'its type is a generic interface whose base holds a type that is built from its arguments.',
      };
    if (entry.kind === 'map') return { ...entry, key: first, element: second };
    if (entry.kind === 'iterator') return { ...entry, element: first, result: second };
    return 'element' in entry ? { ...entry, element: first } : entry;
  }

  private containerBehind(type: Type): Type | undefined {
    const { checker, ObjectFlags } = this.program;
    const declared = (type.objectFlags ?? 0) & ObjectFlags.Reference ? targetOf(type) : type;
    if (!((declared.objectFlags ?? 0) & ObjectFlags.Interface) || this.types.builtIns.has(type))
      return undefined;
    for (const base of checker.getBaseTypes(declared)) {
      // What only promises a loop, an index or `then` is no container itself: a query builder, a cursor.
      const isContainer =
        this.types.builtIns.holdsValues(base) &&
        !/Like$|^Iterable$|^Promise$/.test(this.types.builtIns.nameOf(base) ?? '');
      const found = isContainer ? base : this.containerBehind(base);
      if (found) return found;
    }
    return undefined;
  }

  private withExtras(entry: TypeEntry, core: Type, whole: Type): TypeEntry {
    const { checker } = this.program;
    const isList = entry.kind === 'array' || entry.kind === 'tuple';
    const extras = this.extrasOf(whole, core);
    const length = extras.find(({ name }) => name === 'length');
    const size = length && checker.getTypeOfSymbol(length).value;
    if (length && !(isList && typeof size === 'number'))
      return isList
        ? entry
        : { kind: 'unsupported', reason: 'its type fixes the length of a built-in class.' };
    const fields: FieldEntry[] = extras
      .filter((each) => each !== length)
      .map((each) => this.types.fields.ofProperty(each, whole));
    const least = Math.max(0, ...fields.map(({ name }) => (/^\d+$/.test(name) ? Number(name) + 1 : 0)));
    const schema: Schema | undefined =
      typeof size === 'number'
        ? { minItems: size, maxItems: size }
        : isList && least > 0
          ? { minItems: least }
          : undefined;
    if (fields.length === 0) return { ...entry, schema };
    return entry.kind === 'function' ? { ...entry, fields } : { ...entry, schema, extras: fields };
  }
}
