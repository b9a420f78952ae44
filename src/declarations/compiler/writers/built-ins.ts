// Describes the language's containers and iterators, and the platform's global classes.
import type { TypeEntry } from '../../entries';
import { type Program, targetOf, type Type } from '../api';
import { isBuiltIn } from '../syntax';
import type { FieldWriter } from './field-writer';
import { ANY } from './scalars';
import type { TypeTable, Writers } from './type-table';

const CONTAINERS = new Map<string, 'array' | 'set' | 'map' | 'promise'>([
  ...['Array', 'ReadonlyArray', 'ArrayLike', 'Iterable'].map((name) => [name, 'array'] as const),
  ['Set', 'set'],
  ['ReadonlySet', 'set'],
  ['Map', 'map'],
  ['ReadonlyMap', 'map'],
  ['Promise', 'promise'],
  ['PromiseLike', 'promise'],
]);

const ITERATOR = /^(Async)?(Generator|IteratorObject|(Iterable|Array|Set|Map|String)?Iterator)$/;

export class BuiltInWriter {
  constructor(
    private readonly program: Program,
    private readonly types: Writers & { readonly table: TypeTable; readonly fields: FieldWriter },
  ) {}

  has(type: Type): boolean {
    return this.program.checker.isTupleType(type) || this.nameOf(type) !== undefined;
  }

  /** Undefined for a tuple, and for what is not built in. */
  nameOf(type: Type): string | undefined {
    const { SymbolFlags, ObjectFlags } = this.program;
    const isNamed = (type.objectFlags ?? 0) & (ObjectFlags.ClassOrInterface | ObjectFlags.Reference);
    const symbol = isNamed ? type.getSymbol() : undefined;
    if (!symbol) return undefined;
    const { name, flags } = symbol;
    const isGlobalClass = flags & (SymbolFlags.Variable | SymbolFlags.Class) && name in globalThis;
    const isKnown = CONTAINERS.has(name) || ITERATOR.test(name) || isGlobalClass;
    return isKnown && isBuiltIn(this.program, symbol) ? name : undefined;
  }

  /** Whether it is a tuple, a container or an iterator. */
  holdsValues(type: Type): boolean {
    const name = this.nameOf(type) ?? '';
    return this.program.checker.isTupleType(type) || CONTAINERS.has(name) || ITERATOR.test(name);
  }

  entryOf(type: Type): TypeEntry | undefined {
    const { table } = this.types;
    if (this.program.checker.isTupleType(type)) return this.tupleEntry(type);
    const name = this.nameOf(type);
    if (!name) return undefined;
    if (name === 'Function') return { kind: 'function', element: table.add(ANY) };
    const kind = CONTAINERS.get(name);
    const [first, second] = this.types.argumentsOf(type);
    if (kind === 'map') return { kind, key: table.idOf(first), element: table.idOf(second) };
    if (kind) return { kind, element: table.idOf(first) };
    if (!ITERATOR.test(name)) return { kind: 'global', global: name };
    const isAsync = name.startsWith('Async');
    return { kind: 'iterator', element: table.idOf(first), result: second && table.idOf(second), isAsync };
  }

  private tupleEntry(type: Type): TypeEntry {
    const { checker, ElementFlags } = this.program;
    const flags = targetOf(type).elementFlags ?? [];
    const elements = checker.getTypeArguments(type).slice(0, flags.length);
    const required = flags.filter((flag) => flag & ElementFlags.Required).length;
    const rest = flags.findIndex((flag) => flag & ElementFlags.Rest);
    const members = elements.map((each, index) =>
      this.types.fields.idOf(each, undefined, Boolean(flags[index] & ElementFlags.Optional)),
    );
    return { kind: 'tuple', members, required, rest: rest < 0 ? undefined : rest };
  }
}
