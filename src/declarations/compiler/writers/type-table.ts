// Gives each type an id, and sees to it that each gets an entry. A type with a name is known by its declaration and
// its arguments, and any other by what it is made of, so that the same type has the same id in every compilation.
import { randomUUID } from 'node:crypto';
import type { TypeEntry, TypeId } from '../../entries';
import { hashOf } from '../../hash';
import {
  aliasArgumentsOf,
  aliasOf,
  declarationsOf,
  type Program,
  type Syntax,
  type Type,
  type TypeSymbol,
} from '../api';
import { placeOf } from '../syntax';

/** How often one generic declaration may be applied inside itself, and how many types one field may bring along. */
const MOST_NESTED = 12;
const MOST_NEW_TYPES = 3000;
/** How deeply arrays and unions without a name are followed in one go. */
const MOST_OPEN = 20;

/** An entry that is still to be written. */
interface Pending {
  readonly id: TypeId;
  readonly write: () => TypeEntry;
  /** The declaration that it comes from, and the entry that first led to it. */
  readonly origin: unknown;
  readonly parent: Pending | undefined;
  readonly budget: { left: number };
}

export interface Writers {
  /** Whether the type has members that may lead back to it. */
  isObject(type: Type): boolean;
  argumentsOf(type: Type): readonly Type[];
  entryOf(type: Type): TypeEntry | TypeId;
  readonly services: { isOfLibrary(type: Type): boolean };
}

export function idOfClass(declaration: Syntax): TypeId {
  return hashOf(`class ${placeOf(declaration)}`);
}

export class TypeTable {
  readonly entries: Record<TypeId, TypeEntry> = {};
  /** The type that each id was first given to. */
  readonly types = new Map<TypeId, Type>();
  private readonly postponed = new Map<TypeId, () => TypeId>();
  private readonly ids = new Map<Type, TypeId>();
  private readonly services = new Map<Type, TypeId>();
  private readonly queued = new Set<TypeId>();
  private readonly queue: Pending[] = [];
  private readonly open: Type[] = [];
  private current: Pending | undefined;

  constructor(
    private readonly program: Program,
    private readonly writers: Writers,
  ) {}

  /**
   * The id of an entry that is known by what it holds.
   * @param home Keeps it apart from an equal one that is declared elsewhere.
   */
  add(entry: TypeEntry, home = ''): TypeId {
    const known = entry.kind === 'union' ? { ...entry, members: entry.members.toSorted() } : entry;
    const id = hashOf(home + JSON.stringify(known));
    this.entries[id] = entry;
    return id;
  }

  /** The id of a class. What its members bring along is counted afresh, since there are only so many classes. */
  addClass(declaration: Syntax, instance: Type, write: () => TypeEntry): TypeId {
    const id = idOfClass(declaration);
    this.types.set(id, instance);
    return this.later({ id, write, origin: undefined, parent: undefined, budget: { left: MOST_NEW_TYPES } });
  }

  /** The id of an entry that stands for a type which is described only if a follow-up question asks for it. */
  postpone(write: () => TypeId, name?: string): TypeId {
    const id = this.add({ kind: 'postponed', name }, randomUUID());
    this.postponed.set(id, write);
    return id;
  }

  /** Describes what was postponed. */
  resume(id: TypeId): TypeId {
    return this.postponed.get(id)?.() ?? id;
  }

  /** A library's service is postponed, since it leads to most of that library. */
  idOf(type: Type): TypeId {
    let id = this.services.get(type);
    if (id) return id;
    if (this.ids.has(type) || !this.writers.isObject(type) || !this.writers.services.isOfLibrary(type))
      return this.describe(type);
    this.services.set(
      type,
      (id = this.postpone(() => this.describe(type), (aliasOf(type) ?? type.getSymbol())?.name)),
    );
    return id;
  }

  private describe(type: Type): TypeId {
    const known = this.ids.get(type);
    if (known && (this.queued.has(known) || known in this.entries)) return known;
    const isEndless = this.open.includes(type) || this.open.length > MOST_OPEN;
    this.open.push(type);
    try {
      const id = isEndless ? this.defer(type, known ?? hashOf(randomUUID())) : this.identify(type, known);
      this.ids.set(type, id);
      if (!this.types.has(id)) this.types.set(id, type);
      return id;
    } finally {
      this.open.pop();
    }
  }

  /** Writes what is pending, nearest first, so that a limit cuts off only what is far from every root. */
  finish(): void {
    for (const pending of this.queue) {
      this.current = pending;
      this.entries[pending.id] = pending.write();
    }
    this.queue.length = 0;
    this.current = undefined;
  }

  private identify(type: Type, known: TypeId | undefined): TypeId {
    const { ObjectFlags } = this.program;
    const alias = aliasOf(type);
    if (alias) return this.defer(type, known ?? this.nominal(alias, aliasArgumentsOf(type)));
    if (!this.writers.isObject(type)) {
      const entry = this.writers.entryOf(type);
      return typeof entry === 'string' ? entry : this.add(entry);
    }
    const isNamed = (type.objectFlags ?? 0) & (ObjectFlags.ClassOrInterface | ObjectFlags.Reference);
    const symbol = isNamed ? type.getSymbol() : undefined;
    return this.defer(
      type,
      known ?? (symbol ? this.nominal(symbol, this.writers.argumentsOf(type)) : this.anonymous(type)),
    );
  }

  /** What a property declares as `{ … }` is known by its place, unless it takes part in a generic. */
  private anonymous(type: Type): TypeId {
    const { ObjectFlags, SyntaxKind } = this.program;
    const node =
      (type.objectFlags ?? 0) & ObjectFlags.Instantiated ? undefined : declarationsOf(type.getSymbol()).at(0);
    const isOfProperty = node?.kind === SyntaxKind.TypeLiteral && this.isInProperty(node);
    return hashOf(isOfProperty ? placeOf(node) : randomUUID());
  }

  private isInProperty({ parent }: Syntax): boolean {
    const { PropertyDeclaration, PropertySignature } = this.program.SyntaxKind;
    return parent.name || !parent.parent
      ? [PropertyDeclaration, PropertySignature].includes(parent.kind)
      : this.isInProperty(parent);
  }

  private nominal(symbol: TypeSymbol, typeArguments: readonly Type[]): TypeId {
    const declarations = declarationsOf(symbol);
    const places = declarations.map(placeOf).sort();
    return hashOf([symbol.name, places[0], ...typeArguments.map((each) => this.keyOf(each))].join(' '));
  }

  /** The id of a postponed type is drawn at random, and would make that of a generic which takes it so too. */
  private keyOf(argument: Type): TypeId {
    const id = this.idOf(argument);
    const symbol = this.services.has(argument) ? (aliasOf(argument) ?? argument.getSymbol()) : undefined;
    if (!symbol || symbol.name.startsWith('__')) return id;
    return this.nominal(
      symbol,
      aliasOf(argument) ? aliasArgumentsOf(argument) : this.writers.argumentsOf(argument),
    );
  }

  private defer(type: Type, id: TypeId): TypeId {
    const origin = aliasOf(type) ?? type.getSymbol();
    const budget = this.current?.budget ?? { left: MOST_NEW_TYPES };
    let nested = 0;
    for (let at = this.current; at; at = at.parent) if (at.origin === origin) nested++;
    if (nested >= MOST_NESTED || budget.left <= 0) return id;
    budget.left--;
    const write = (): TypeEntry => {
      const entry = this.writers.entryOf(type);
      return typeof entry === 'string' ? { kind: 'union', members: [entry] } : entry;
    };
    return this.later({ id, write, origin, parent: this.current, budget });
  }

  private later(pending: Pending): TypeId {
    if (!this.queued.has(pending.id)) this.queue.push(pending);
    this.queued.add(pending.id);
    return pending.id;
  }
}
