// Describes just enough of a parameter's type to see whether an argument fits it: its kind, and its required keys.
// The whole type would often be the larger part of a library.
import type { TypeEntry, TypeId } from '../../entries';
import { membersOf, type Program, type Type } from '../api';
import { compareTexts } from '../syntax';
import { ANY, scalarEntry } from './scalars';
import type { TypeTable } from './type-table';

/** How many required keys are looked at. */
const MOST_KEYS = 8;

export function outlineOf(program: Program, table: TypeTable, type: Type, depth = 2): TypeId {
  const { checker, TypeFlags, SignatureKind, SymbolFlags } = program;
  const inner = (each: Type, levels = 1): TypeId => outlineOf(program, table, each, depth - levels);

  function entryOf(): TypeEntry | TypeId {
    const scalar = scalarEntry(program, type);
    if (scalar || depth < 0) return scalar ?? ANY;
    if (type.flags & TypeFlags.Union)
      return { kind: 'union', members: [...new Set(membersOf(type).map((each) => inner(each, 0)))] };
    if (type.flags & TypeFlags.Instantiable) {
      const bound = checker.getBaseConstraintOfType(type);
      return bound && !(bound.flags & TypeFlags.Instantiable) ? inner(bound, 0) : ANY;
    }
    const parts = type.flags & TypeFlags.Intersection ? membersOf(type) : [];
    const core = parts.find((each) => !(each.flags & TypeFlags.Object));
    if (core) return inner(core, 0);
    if (checker.isTupleType(type)) return { kind: 'array', element: table.add(ANY) };
    if (/^(Readonly)?Array$/.test(type.getSymbol()?.name ?? ''))
      return { kind: 'array', element: inner(checker.getTypeArguments(type)[0]) };
    if (
      [SignatureKind.Call, SignatureKind.Construct].some(
        (kind) => checker.getSignaturesOfType(type, kind).length > 0,
      )
    )
      return { kind: 'function', element: table.add(ANY) };
    const properties = checker.getPropertiesOfType(type);
    const fields = properties
      .filter(
        ({ flags, escapedName }) =>
          depth > 0 && !(flags & SymbolFlags.Optional) && !/^__[@#]/.test(escapedName),
      )
      .sort((a, b) => compareTexts(a.name, b.name))
      .slice(0, MOST_KEYS)
      .map((each) => ({ name: each.name, type: inner(checker.getTypeOfSymbol(each), depth) }));
    return fields.length > 0 ? { kind: 'object', fields } : { kind: 'global', global: 'Object' };
  }

  const entry = entryOf();
  return typeof entry === 'string' ? entry : table.add(entry);
}
