// Turns one of the checker's types into an entry of an answer.
import type { FieldEntry, TypeEntry, TypeId } from '../../entries';
import { AliasWriter } from './alias-writer';
import { namedBasesOf } from './bases';
import { ClassWriter } from './class-writer';
import {
  aliasArgumentsOf,
  aliasOf,
  declarationsOf,
  type Program,
  targetOf,
  type Type,
  typeParametersOf,
} from '../api';
import { FieldWriter } from './field-writer';
import { schemaOf } from './jsdoc';
import { ParameterWriter } from './parameter-writer';
import { ANY, NEVER, scalarEntry } from './scalars';
import { ServiceWriter } from './service-writer';
import { SignatureWriter } from './signature-writer';
import { BuiltInWriter } from './built-ins';
import { computedMemberEntry } from './computed-enums';
import { IntersectionWriter } from './intersection-writer';
import { symbolFieldsOf } from './symbol-members';
import { TypeTable, type Writers } from './type-table';

export class TypeWriter implements Writers {
  readonly table: TypeTable;
  readonly fields: FieldWriter;
  readonly classes: ClassWriter;
  readonly signatures: SignatureWriter;
  readonly services: ServiceWriter;
  readonly builtIns: BuiltInWriter;
  private readonly intersections: IntersectionWriter;
  private readonly aliases: AliasWriter;

  /** @param textOf Reads the script beside a declaration file. */
  constructor(
    private readonly program: Program,
    textOf: (script: string) => string | undefined,
  ) {
    this.table = new TypeTable(program, this);
    this.builtIns = new BuiltInWriter(program, this);
    this.intersections = new IntersectionWriter(program, this);
    this.aliases = new AliasWriter(
      program,
      this.table,
      (type) => this.compositeEntry(type),
      (type) => this.entryOf(type),
    );
    this.signatures = new SignatureWriter(program, this);
    this.services = new ServiceWriter(program, this);
    this.fields = new FieldWriter(program, this.table, this.aliases, this.signatures, (property) =>
      this.classes.ownerOf(property),
    );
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
    const { TypeFlags } = this.program;
    if (type.flags & TypeFlags.Intersection) return this.intersections.hasMembers(type);
    if (!(type.flags & TypeFlags.Object) || this.builtIns.has(type)) return false;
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
    if (entry.kind === 'exported') return entry;
    const alias = aliasOf(type);
    if (alias) {
      const written = this.aliases.entryOf(type, declarationsOf(alias).at(0)?.type);
      return {
        ...(written ?? entry),
        name: this.nameOf(type),
        schema: entry.schema ? { ...entry.schema, ...schemaOf(checker, alias) } : schemaOf(checker, alias),
      } as TypeEntry;
    }
    const isNamed = this.isObject(type) || (type.flags & TypeFlags.EnumLike && type.flags & TypeFlags.Union);
    return isNamed ? { ...entry, name: this.nameOf(type) } : entry;
  }

  private compositeEntry(type: Type): TypeEntry | TypeId {
    const { TypeFlags, checker } = this.program;
    if (type.flags & TypeFlags.Union) return { kind: 'union', members: this.fields.membersOfUnion(type) };
    if (type.flags & TypeFlags.Enum) return computedMemberEntry(this.program, type);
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
    if (!(type.flags & TypeFlags.Intersection)) return this.builtIns.entryOf(type) ?? this.objectEntry(type);
    if (this.intersections.isImpossible(type)) return NEVER;
    return this.intersections.hasCore(type) ? this.intersections.entryOf(type) : this.objectEntry(type);
  }

  private objectEntry(type: Type): TypeEntry | TypeId {
    const { TypeFlags } = this.program;
    const instance =
      type.flags & TypeFlags.Intersection
        ? this.intersections.classIn(type)
        : this.classes.declarationOf(type) && type;
    if (instance && !this.isObject(type)) return this.classes.idOf(instance);
    const isService = this.services.isService(type) || undefined;
    if (instance) {
      const applied = this.classes.applied(instance, type, this.argumentsOf(instance));
      return {
        ...applied,
        ...(instance !== type && this.beside(instance, type)),
        isService,
        emits: this.services.emittedBy(type),
      } as TypeEntry;
    }
    if (this.signatures.isFunction(type)) {
      const fields = this.fields.ofObject(type).filter(({ name }) => name !== 'prototype');
      return { ...this.signatures.entryOf(type, fields), isService };
    }
    return (
      this.readonlyBuiltIn(type) ??
      this.intersections.heirEntry(type) ?? { ...this.plainEntry(type), isService }
    );
  }

  /** What an intersection has beside the class that it is made as. */
  private beside(instance: Type, whole: Type): { bases: TypeId[]; extras?: FieldEntry[] } {
    const extras = this.classes.hasOpaqueClass(instance) ? this.intersections.extrasOf(whole, instance) : [];
    return {
      bases: namedBasesOf(this.program, whole).flatMap((each) =>
        each === instance ? [] : this.table.idOf(each),
      ),
      extras: extras.length > 0 ? extras.map((each) => this.fields.ofProperty(each, whole)) : undefined,
    };
  }

  /** To the checker, `Readonly<Date>` is an object with a date's methods. */
  private readonlyBuiltIn(type: Type): TypeEntry | undefined {
    return aliasOf(type)?.name === 'Readonly'
      ? aliasArgumentsOf(type)
          .map((each) => this.builtIns.entryOf(each))
          .at(0)
      : undefined;
  }

  private plainEntry(type: Type): TypeEntry {
    const { checker, TypeFlags } = this.program;
    const fields = [...this.fields.ofObject(type), ...symbolFieldsOf(this.program, this, type)];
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
