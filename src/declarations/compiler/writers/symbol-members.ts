// Describes the members whose key is a well-known symbol, such as `Symbol.iterator`.
import type { FieldEntry, TypeEntry } from '../../entries';
import { membersOf, type Program, type Type } from '../api';
import { compareTexts } from '../syntax';
import type { BuiltInWriter } from './built-ins';
import type { FieldWriter } from './field-writer';
import type { TypeTable } from './type-table';

interface Writers {
  readonly table: TypeTable;
  readonly fields: FieldWriter;
  readonly builtIns: BuiltInWriter;
}

const WELL_KNOWN =
  /^__@(asyncDispose|asyncIterator|dispose|hasInstance|isConcatSpreadable|iterator|match|matchAll|replace|search|species|split|toPrimitive|toStringTag|unscopables)@\d+$/;

/** Any other symbol is taken for a brand, which exists only for the compiler. */
export function symbolFieldsOf(program: Program, writers: Writers, type: Type): FieldEntry[] {
  const { checker, SymbolFlags } = program;
  return checker
    .getPropertiesOfType(type)
    .flatMap((property): FieldEntry[] => {
      const symbol = WELL_KNOWN.exec(property.escapedName)?.[1];
      if (!symbol) return [];
      const name = `[Symbol.${symbol}]`;
      const method = /^(asyncI|i)terator$/.test(symbol)
        ? checker.getNonNullableType(checker.getTypeOfSymbol(property))
        : undefined;
      const iterator = method && iteratorMethod(program, writers, method, symbol === 'asyncIterator');
      const isOptional = Boolean(property.flags & SymbolFlags.Optional) || undefined;
      return [
        {
          ...(iterator
            ? { type: writers.table.add(iterator), isOptional }
            : writers.fields.ofProperty(property, type)),
          name,
          symbol,
        },
      ];
    })
    .sort((a, b) => compareTexts(a.name, b.name));
}

/** Stubs won't do here: each call needs an iterator of its own, and that has to end. */
function iteratorMethod(
  program: Program,
  { table, builtIns }: Writers,
  method: Type,
  isAsync: boolean,
): TypeEntry | undefined {
  const { checker, SignatureKind, TypeFlags } = program;
  const resultOf = (type: Type | undefined): Type | undefined =>
    type && checker.getSignaturesOfType(type, SignatureKind.Call).at(0)?.getReturnType();
  const typeAt = (type: Type | undefined, name: string): Type | undefined => {
    const property = type && checker.getPropertiesOfType(type).find((each) => each.name === name);
    return property && checker.getTypeOfSymbol(property);
  };
  const iterator = resultOf(method);
  const entry = iterator && builtIns.entryOf(iterator);
  if (entry?.kind === 'iterator') return { ...entry, isMethod: true };

  const next = resultOf(typeAt(iterator, 'next'));
  const step = next && checker.getAwaitedType(next);
  const steps = step && step.flags & TypeFlags.Union ? membersOf(step) : [step];
  const isLast = (each: Type | undefined): boolean => {
    const done = typeAt(each, 'done');
    return done?.value === true || done?.intrinsicName === 'true';
  };
  const values = steps.flatMap((each) => (isLast(each) ? [] : (typeAt(each, 'value') ?? [])));
  if (values.length === 0) return undefined;
  const element = table.add({ kind: 'union', members: values.map((each) => table.idOf(each)) });
  return { kind: 'iterator', element, isAsync, isMethod: true };
}
