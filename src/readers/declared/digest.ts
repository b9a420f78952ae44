// A digest is what the compiler said about one project or one library, as plain JSON. A child process writes it,
// the cache keeps it, and the reader turns it into the type tree.
import type { Schema } from '../../model/schema';
import type { Inputs } from './inputs';

/** Names one type, and is the same in every digest. A type whose id has no entry expands without end. */
export type TypeId = string;

/** What is described in one go: the TypeScript files of a folder, or the declarations of an installed package. */
export interface Unit {
  readonly folder: string;
  readonly isLibrary: boolean;
}

export interface Digest {
  /** What it was made from. A change to any of these outdates a part of it. */
  readonly inputs: Inputs;
  readonly files: Record<string, FileEntry>;
  readonly types: Record<TypeId, TypeEntry>;
  /** The folders of the projects that belong with this one, such as a `test` folder with its own tsconfig. */
  readonly companions: readonly string[];
  /** Where the project's tsconfig files put their output. */
  readonly layouts: readonly Layout[];
}

export interface Layout {
  readonly rootDir: string | undefined;
  readonly outDir: string;
}

export interface FileEntry {
  /** The files that it imports, outside node_modules. */
  readonly imports: readonly string[];
  /** Set where it declares something for other files that don't import it. */
  readonly isGlobal?: boolean;
  /** Set where its classes and calls were described, and it wasn't only imported. */
  readonly contents?: FileContents;
}

export interface FileContents {
  /** The classes that it declares, and those that it imports by name. */
  readonly classes: readonly TypeId[];
  readonly calls: readonly Call[];
}

/** A line and a column, both from 0. */
export type Position = readonly [line: number, column: number];

export interface Span {
  readonly start: Position;
  readonly end: Position;
}

/** A call of `typeOf`. */
export interface Call extends Span {
  /** Missing where there is no type argument, or one that depends on a type parameter. */
  readonly type?: TypeId;
  /** The string that it is given. */
  readonly text?: string;
}

export interface FieldEntry {
  readonly name: string;
  readonly type: TypeId;
  readonly isOptional?: boolean;
  readonly schema?: Schema;
  /** Set where it comes from the base class of a framework. */
  readonly isForeign?: boolean;
  readonly isPrivate?: boolean;
}

export interface Members {
  readonly fields: readonly FieldEntry[];
  readonly parameters: readonly FieldEntry[];
  /** Methods and getters, for a class that may have to be imitated since it has no export. */
  readonly behaviour?: readonly FieldEntry[];
}

export interface ClassEntry extends Members, Span {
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
  readonly hasPrivateMembers?: boolean;
  /** Set where it only lists fields and no code can get hold of it, so that any class of its name is as good. */
  readonly isOnlyType?: boolean;
  /** Set for a library's class whose fields look like its own business: a decimal, an id, a connection. */
  readonly isOpaque?: boolean;
  /** The parameters of the test methods of a decorated suite. */
  readonly tests?: Record<string, readonly FieldEntry[]>;
}

export type TypeEntry = { readonly name?: string; readonly schema?: Schema } & (
  | ClassEntry
  | (Members & { readonly kind: 'applied'; readonly generic: TypeId })
  | { readonly kind: 'unknown' | 'null' | 'undefined' | 'skipped' }
  | { readonly kind: 'global'; readonly global: string; readonly pattern?: string }
  | { readonly kind: 'literal'; readonly value: string | number | boolean }
  | { readonly kind: 'bigint'; readonly digits: string }
  | { readonly kind: 'union'; readonly members: readonly TypeId[] }
  | { readonly kind: 'array' | 'set' | 'promise'; readonly element: TypeId }
  | { readonly kind: 'function'; readonly element: TypeId; readonly fields?: readonly FieldEntry[] }
  | { readonly kind: 'map' | 'record'; readonly key: TypeId; readonly element: TypeId }
  | {
      readonly kind: 'tuple';
      readonly members: readonly TypeId[];
      readonly required: number;
      readonly rest?: number;
    }
  | { readonly kind: 'object'; readonly fields: readonly FieldEntry[]; readonly isOpen?: boolean }
);

/** The types that a value of this type is made from. */
export function partsOf(entry: TypeEntry): TypeId[] {
  const members: Partial<Members> = 'fields' in entry ? entry : {};
  const fields = [members.fields, members.parameters, members.behaviour].flatMap((each) => each ?? []);
  return [
    ...fields.map(({ type }) => type),
    ...('members' in entry ? entry.members : []),
    ...('key' in entry ? [entry.key] : []),
    ...('element' in entry ? [entry.element] : []),
    ...('generic' in entry ? [entry.generic] : []),
  ];
}

export function isBefore(a: Position, b: Position): boolean {
  return a[0] < b[0] || (a[0] === b[0] && a[1] < b[1]);
}

/** Of the spans that hold a position, the one that starts last. */
export function innermost<S extends Span>(spans: readonly S[], at: Position): S | undefined {
  return inSourceOrder(spans).findLast(({ start, end }) => !isBefore(at, start) && !isBefore(end, at));
}

export function inSourceOrder<S extends Span>(spans: readonly S[]): S[] {
  return spans.toSorted((a, b) => (isBefore(a.start, b.start) ? -1 : 1));
}

/** What the child process is asked. */
export interface Request extends Unit {
  /** Files to describe beyond those that the unit has anyway. */
  readonly files: readonly string[];
  /** The cache's file. */
  readonly cache: string;
}

export type Answer = { readonly digest: Digest } | { readonly reason: string; readonly fix?: string };
