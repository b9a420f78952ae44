// Turns one of the checker's types into an entry of the digest.
import type { TypeEntry, TypeId } from '../../entries';
import { AliasWriter } from './alias-writer';
import { namedBasesOf } from './bases';
import { ClassWriter } from './class-writer';
import {
  aliasArgumentsOf,
  aliasOf,
  declarationsOf,
  membersOf,
  type Program,
  targetOf,
  type Type,
  typeParametersOf,
} from '../api';
import { FieldWriter } from './field-writer';
import { schemaOf } from './jsdoc';
import { ParameterWriter } from './parameter-writer';
import { ANY, scalarEntry } from './scalars';
import { ServiceWriter } from './service-writer';
import { SignatureWriter } from './signature-writer';
import { isBuiltIn } from '../syntax';
import { TypeTable, type Writers } from './type-table';

const CONTAINERS = new Map<string, 'array' | 'set' | 'map' | 'promise'>([
  ...['Array', 'ReadonlyArray', 'ArrayLike', 'Iterable'].map((name) => [name, 'array'] as const),
  ['Set', 'set'],
  ['ReadonlySet', 'set'],
  ['Map', 'map'],
  ['ReadonlyMap', 'map'],
  ['Promise', 'promise'],
  ['PromiseLike', 'promise'],
]);

export class TypeWriter implements Writers {
  readonly table: TypeTable;
  readonly fields: FieldWriter;
  readonly classes: ClassWriter;
  readonly signatures: SignatureWriter;
  readonly services: ServiceWriter;
  private readonly aliases: AliasWriter;

  /** @param textOf Reads the script beside a declaration file. */
  constructor(
    private readonly program: Program,
    textOf: (script: string) => string | undefined,
  ) {
    this.table = new TypeTable(program, this);
    this.aliases = new AliasWriter(program, this.table, (type) => this.compositeEntry(type));
    this.signatures = new SignatureWriter(program, this);
    this.services = new ServiceWriter(program, this);
    this.fields = new FieldWriter(program, this.table, this.aliases, this.signatures);
    this.classes = new ClassWriter(
      program,
      this.table,
      this.fields,
      new ParameterWriter(program, this),
      (type) => this.services.isService(type),
      textOf,
    );
  }

  isObject(type: Type): boolean {
    const { TypeFlags, checker } = this.program;
    if (type.flags & TypeFlags.Intersection) return !this.coreOf(type);
    if (!(type.flags & TypeFlags.Object) || checker.isTupleType(type) || this.builtInName(type)) return false;
    return (
      !this.classes.declarationOf(type) || (targetOf(type) !== type && this.argumentsOf(type).length > 0)
    );
  }

  argumentsOf(type: Type): readonly Type[] {
    const { ObjectFlags, checker } = this.program;
    if (!((type.objectFlags ?? 0) & ObjectFlags.Reference)) return [];
    // The checker may add the type of `this`.
    return checker.getTypeArguments(type).slice(0, typeParametersOf(targetOf(type)).length);
  }

  /** An id, where the type is no more than another one. */
  entryOf(type: Type): TypeEntry | TypeId {
    const { TypeFlags, checker } = this.program;
    const entry = scalarEntry(this.program, type) ?? this.compositeEntry(type);
    if (
      typeof entry === 'string' ||
      entry.kind === 'unknown' ||
      entry.kind === 'class' ||
      entry.kind === 'variable'
    )
      return entry;
    const alias = aliasOf(type);
    if (alias) {
      const written = this.aliases.entryOf(type, declarationsOf(alias).at(0)?.type);
      return {
        ...(written ?? entry),
        name: this.nameOf(type),
        schema: schemaOf(checker, alias),
      } as TypeEntry;
    }
    const isNamed = this.isObject(type) || (type.flags & TypeFlags.EnumLike && type.flags & TypeFlags.Union);
    return isNamed ? { ...entry, name: this.nameOf(type) } : entry;
  }

  private compositeEntry(type: Type): TypeEntry | TypeId {
    const { TypeFlags, checker } = this.program;
    if (type.flags & TypeFlags.Union) return { kind: 'union', members: this.fields.membersOfUnion(type) };
    const variable = this.signatures.variableEntry(type);
    if (variable) return variable;
    if (type.flags & TypeFlags.Instantiable) {
      const constraint = checker.getBaseConstraintOfType(type);
      const isBound = constraint && constraint !== type && !(constraint.flags & TypeFlags.Unknown);
      const usual =
        type.flags & TypeFlags.TypeParameter ? checker.getDefaultFromTypeParameter(type) : undefined;
      const bound = isBound ? constraint : usual;
      return bound ? this.table.idOf(bound) : ANY;
    }
    if (!(type.flags & TypeFlags.Intersection)) return this.builtInEntry(type) ?? this.objectEntry(type);
    const core = this.coreOf(type);
    return core ? (scalarEntry(this.program, core) ?? this.compositeEntry(core)) : this.objectEntry(type);
  }

  /** Of a branded type such as `string & { brand: 'id' }`, the part that exists at run time. */
  private coreOf(intersection: Type): Type | undefined {
    const { TypeFlags, checker } = this.program;
    return membersOf(intersection).find(
      (each) =>
        !(each.flags & (TypeFlags.Object | TypeFlags.NonPrimitive)) ||
        checker.isTupleType(each) ||
        this.builtInName(each),
    );
  }

  /** The name of a container of the language, or of one of the platform's global classes. */
  private builtInName(type: Type): string | undefined {
    const { SymbolFlags, ObjectFlags } = this.program;
    const isNamed = (type.objectFlags ?? 0) & (ObjectFlags.ClassOrInterface | ObjectFlags.Reference);
    const symbol = isNamed ? type.getSymbol() : undefined;
    if (
      !symbol ||
      !(CONTAINERS.has(symbol.name) || symbol.flags & (SymbolFlags.Variable | SymbolFlags.Class))
    )
      return undefined;
    const isKnown = CONTAINERS.has(symbol.name) || symbol.name in globalThis;
    return isKnown && isBuiltIn(this.program, symbol) ? symbol.name : undefined;
  }

  private builtInEntry(type: Type): TypeEntry | undefined {
    const { checker, ElementFlags } = this.program;
    const idsOf = (types: readonly Type[]): TypeId[] => types.map((each) => this.table.idOf(each));
    if (checker.isTupleType(type)) {
      const flags = targetOf(type).elementFlags ?? [];
      const elements = checker.getTypeArguments(type).slice(0, flags.length);
      const required = flags.filter((flag) => flag & ElementFlags.Required).length;
      const rest = flags.findIndex((flag) => flag & ElementFlags.Rest);
      const members = elements.map((each, index) =>
        this.fields.idOf(each, undefined, Boolean(flags[index] & ElementFlags.Optional)),
      );
      return { kind: 'tuple', members, required, rest: rest < 0 ? undefined : rest };
    }
    const name = this.builtInName(type);
    const kind = name && CONTAINERS.get(name);
    if (name === 'Function') return this.anyFunction();
    if (!kind) return name ? { kind: 'global', global: name } : undefined;
    const [first, second] = idsOf(this.argumentsOf(type).slice(0, kind === 'map' ? 2 : 1));
    return kind === 'map' ? { kind, key: first, element: second } : { kind, element: first };
  }

  private objectEntry(type: Type): TypeEntry | TypeId {
    const { TypeFlags } = this.program;
    const parts = type.flags & TypeFlags.Intersection ? membersOf(type) : [type];
    const instance = parts.find((each) => this.classes.declarationOf(each));
    if (instance && !this.isObject(type)) return this.classes.idOf(instance);
    const isService = this.services.isService(type) || undefined;
    if (instance) {
      const applied = this.classes.applied(instance, type, this.argumentsOf(instance));
      return { ...applied, isService, emits: this.services.emittedBy(type) } as TypeEntry;
    }
    if (this.signatures.isFunction(type)) {
      const fields = this.fields.ofObject(type).filter(({ name }) => name !== 'prototype');
      return { ...this.signatures.entryOf(type, fields), isService };
    }
    return this.extendedContainer(type) ?? { ...this.plainEntry(type), isService };
  }

  private anyFunction(): TypeEntry {
    return { kind: 'function', element: this.table.add(ANY) };
  }

  private plainEntry(type: Type): TypeEntry {
    const { checker, TypeFlags } = this.program;
    const fields = this.fields.ofObject(type);
    const named = namedBasesOf(this.program, type);
    const bases = named.length > 0 ? named.map((each) => this.table.idOf(each)) : undefined;
    const indexes = checker
      .getIndexInfosOfType(type)
      .filter(({ keyType }) => !(keyType.flags & TypeFlags.ESSymbolLike));
    // What fits under a number fits under a string too.
    const index = indexes.find(({ keyType }) => keyType.flags & TypeFlags.Number) ?? indexes.at(0);
    const element = index?.valueType ?? index?.type;
    if (!index || !element || element.flags & TypeFlags.Never) {
      const isAnything =
        fields.length === 0 && !index && !aliasOf(type) && type.getSymbol()?.name.startsWith('__') !== false;
      return isAnything ? { kind: 'global', global: 'Object' } : { kind: 'object', fields, bases };
    }
    if (fields.length > 0) return { kind: 'object', fields, bases, isOpen: true };
    return { kind: 'record', key: this.table.idOf(index.keyType), element: this.table.idOf(element) };
  }

  /** An interface such as `interface Tags extends Array<string> {}`. */
  private extendedContainer(type: Type): TypeEntry | undefined {
    const { checker, ObjectFlags, TypeFlags } = this.program;
    const isInterface = (each: Type): boolean => Boolean((each.objectFlags ?? 0) & ObjectFlags.Interface);
    const declared = (type.objectFlags ?? 0) & ObjectFlags.Reference ? targetOf(type) : type;
    const bases = isInterface(declared) ? checker.getBaseTypes(declared) : [];
    const base = bases.find((each) => /^(Readonly)?(Array|Set|Map)$/.test(this.builtInName(each) ?? ''));
    const size = (each: Type): number => checker.getPropertiesOfType(each).length;
    if (!base || size(base) !== size(type)) return undefined;
    const index = checker.getIndexInfosOfType(type).find(({ keyType }) => keyType.flags & TypeFlags.Number);
    const element = index?.valueType ?? index?.type;
    return element ? { kind: 'array', element: this.table.idOf(element) } : this.builtInEntry(base);
  }

  /** Not the checker's own text, which differs between its versions. */
  private nameOf(type: Type, depth = 2): string | undefined {
    const alias = aliasOf(type);
    const name = (alias ?? type.getSymbol())?.name ?? type.intrinsicName;
    if (name === undefined || name.startsWith('__')) return undefined;
    const typeArguments = alias ? aliasArgumentsOf(type) : this.argumentsOf(type);
    if (typeArguments.length === 0) return name;
    const shown = typeArguments.map((each) => {
      if (typeof each.value === 'string') return `'${each.value}'`;
      if (each.flags & this.program.TypeFlags.Boolean) return 'boolean';
      return (depth > 0 ? this.nameOf(each, depth - 1) : undefined) ?? '…';
    });
    return `${name}<${shown.join(', ')}>`;
  }
}
