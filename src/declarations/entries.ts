// What the compiler says about types, as plain JSON. A child process writes it, the cache keeps it, and the reader
// turns it into the type tree.
import type { Schema } from '../model/schema';
import type { Signature, Variable } from '../model/signatures';

/**
 * Names one type, and is the same in every answer unless the type is anonymous. A type whose id has no entry expands
 * without end.
 */
export type TypeId = string;

export interface FieldEntry {
  readonly name: string;
  readonly type: TypeId;
  readonly isOptional?: boolean;
  readonly schema?: Schema;
  /** Set where it comes from the base class of a framework. */
  readonly isForeign?: boolean;
  readonly isPrivate?: boolean;
  /** An import that its type names, and that leads nowhere. */
  readonly unresolved?: string;
  /** The well-known symbol that is its key, such as `iterator`. */
  readonly symbol?: string;
  /** The class that it is taken from, whose decorators hold for it. */
  readonly owner?: TypeId;
}

/** A static member, or an export of a library, that is an instance of a class or returns one. */
export interface SupplierEntry {
  readonly name: string;
  readonly isExport?: boolean;
  /** Set for a function. */
  readonly parameters?: readonly FieldEntry[];
}

export interface Members {
  readonly fields: readonly FieldEntry[];
  readonly parameters: readonly FieldEntry[];
  /** Methods and getters, for a class that may have to be imitated since it has no export. */
  readonly behaviour?: readonly FieldEntry[];
}

export interface ClassEntry extends Members {
  readonly kind: 'class';
  readonly name: string;
  readonly file: string;
  /** The keys that lead to it from its module's exports; none for `export =`. Missing where it isn't exported. */
  readonly exportPath?: readonly string[];
  /** The name in `declare module 'name'`, where it is declared in one. */
  readonly module?: string;
  readonly bases: readonly TypeId[];
  /** Set for a mixin, whose base is only known at run time. */
  readonly hasOpenBase?: boolean;
  readonly isAbstract?: boolean;
  readonly isService?: boolean;
  readonly hasPrivateMembers?: boolean;
  /** Set for a library's class whose fields look like its own business: a decimal, an id, a connection. */
  readonly isOpaque?: boolean;
  /** Then its constructor's parameters are postponed, as the fields of an object. */
  readonly lateParameters?: TypeId;
  /** Set where a user can't call its constructor. */
  readonly suppliers?: readonly SupplierEntry[];
  /** The parameters of the test methods of a decorated suite. */
  readonly tests?: Record<string, readonly FieldEntry[]>;
}

export interface SignatureEntry extends Omit<Signature<TypeId>, 'result'> {
  readonly result: TypeId;
}

export interface MemberEntry extends FieldEntry {
  readonly isMethod?: boolean;
  readonly library?: string;
}

interface Common {
  readonly name?: string;
  readonly schema?: Schema;
  /** What an intersection or an interface adds to a built-in, or to a class whose insides are its own. */
  readonly extras?: readonly FieldEntry[];
  /** Set where it is mostly behaviour, so that a mock's method gives a mock of it. */
  readonly isService?: boolean;
}

export type TypeEntry = Common &
  (
    | ClassEntry
    | (Members & {
        readonly kind: 'applied';
        readonly generic: TypeId;
        readonly bases?: readonly TypeId[];
        readonly emits?: TypeId;
      })
    | { readonly kind: 'unknown' | 'null' | 'undefined' }
    /** Not described until it is needed: a follow-up question gives the type. */
    | { readonly kind: 'postponed' }
    | { readonly kind: 'global'; readonly global: string; readonly pattern?: string }
    | { readonly kind: 'literal'; readonly value: string | number | boolean }
    | { readonly kind: 'bigint'; readonly digits: string }
    /** The member of an enum whose value is computed, and has to be read from its module. */
    | (Pick<ClassEntry, 'file' | 'exportPath' | 'module'> & {
        readonly kind: 'exported';
        readonly name: string;
      })
    /** No value that is true to it can be made. */
    | { readonly kind: 'unsupported'; readonly reason: string }
    | {
        readonly kind: 'iterator';
        readonly element: TypeId;
        readonly result?: TypeId;
        readonly isAsync: boolean;
        readonly isMethod?: boolean;
      }
    | { readonly kind: 'union'; readonly members: readonly TypeId[] }
    | { readonly kind: 'array' | 'set' | 'promise'; readonly element: TypeId }
    | {
        readonly kind: 'function';
        readonly element: TypeId;
        readonly fields?: readonly FieldEntry[];
        readonly signatures?: TypeId;
        readonly isConstructor?: boolean;
      }
    | {
        readonly kind: 'signatures';
        readonly calls: readonly SignatureEntry[];
        readonly constructs: readonly SignatureEntry[];
      }
    /** A function's type parameter, with its default; or with the other part of `T & Entity`. */
    | {
        readonly kind: 'variable';
        readonly variable: Variable;
        readonly element: TypeId;
        readonly isPart?: boolean;
      }
    | {
        readonly kind: 'members';
        readonly fields: readonly MemberEntry[];
        readonly callable?: TypeId;
        readonly awaited?: TypeId;
        readonly data?: TypeId;
        readonly bySymbol?: TypeId;
      }
    | { readonly kind: 'map' | 'record'; readonly key: TypeId; readonly element: TypeId }
    | {
        readonly kind: 'tuple';
        readonly members: readonly TypeId[];
        readonly required: number;
        readonly rest?: number;
      }
    | {
        readonly kind: 'object';
        readonly fields: readonly FieldEntry[];
        readonly isOpen?: boolean;
        /** What an interface extends directly, or the named members of an intersection. */
        readonly bases?: readonly TypeId[];
      }
  );

/** The types that a value of this type is made from. */
export function partsOf(entry: TypeEntry): TypeId[] {
  const members: Partial<Members> = 'fields' in entry ? entry : {};
  const suppliers = entry.kind === 'class' ? (entry.suppliers ?? []) : [];
  const fields = [
    members.fields,
    members.parameters,
    members.behaviour,
    entry.extras,
    ...suppliers.map(({ parameters }) => parameters),
  ].flatMap((each) => each ?? []);
  return [
    ...fields.map(({ type }) => type),
    ...('members' in entry ? entry.members : []),
    ...('key' in entry ? [entry.key] : []),
    ...('element' in entry ? [entry.element] : []),
    ...(entry.kind === 'iterator' && entry.result ? [entry.result] : []),
    ...fields.flatMap(({ owner }) => owner ?? []),
    ...('generic' in entry ? [entry.generic] : []),
    ...partsOfBehaviour(entry).flatMap((id) => id ?? []),
  ];
}

function partsOfBehaviour(entry: TypeEntry): (TypeId | undefined)[] {
  switch (entry.kind) {
    case 'class':
      return [entry.lateParameters];
    case 'applied':
      return [entry.emits];
    case 'function':
      return [entry.signatures];
    case 'members':
      return [entry.callable, entry.awaited, entry.data, entry.bySymbol];
    case 'signatures':
      return [...entry.calls, ...entry.constructs].flatMap(({ result, parameters }) => [
        result,
        ...parameters.flatMap(({ outline, callbackParameters = [] }) => [outline, ...callbackParameters]),
      ]);
    default:
      return [];
  }
}

/** Every type that an entry names, in an order that is the same in every compilation. */
export function linksOf(entry: TypeEntry): TypeId[] {
  const bases = 'bases' in entry ? (entry.bases ?? []) : [];
  const tests = entry.kind === 'class' ? Object.values(entry.tests ?? {}).flat() : [];
  return [...partsOf(entry), ...bases, ...tests.map(({ type }) => type)];
}
