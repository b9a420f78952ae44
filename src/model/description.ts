// Several sources may tell a property's type. Each gives a description, and their ranks settle who is believed.
import type { TypeNode } from './type-tree';

/** The sources of a type, the one that is believed most first. Validators stand above all: see `mergeTypes`. */
export const SOURCES = [
  /** `@Fill(TheClass)`. */
  'fill',
  /** What an ORM or a schema library takes in a place: a relation, an embedded class, a type that it casts to. */
  'mapping',
  /** `@Type(() => TheClass)`. */
  'conversion',
  /** The TypeScript source. */
  'declaration',
  /** `design:type`. */
  'reflection',
  /** `@Type(() => Number)` and the like, which say how an input is read rather than what is held. */
  'coercion',
  /** An API's schema: Swagger, GraphQL. */
  'documentation',
  /** A column's database type. */
  'column',
  /** Validators of a group that doesn't apply. */
  'idleValidators',
  /** The classes that a custom validator's arguments or message name. */
  'customValidator',
  /** The value that the constructor leaves. */
  'initialiser',
] as const;

/** Where no description fits, a type follows from the validators alone, or is a guess. */
export type Source = (typeof SOURCES)[number] | 'validators' | 'guess';

export interface Origin {
  readonly source: Source;
  /** The source in words, for people only: `@ApiProperty`. */
  readonly label: string;
}

/** What one source says about the type of a property. */
export interface Description extends Origin {
  readonly type: TypeNode;
  /** Set where it names what is inside any collection or promise, and says nothing about those. */
  readonly isItemOnly?: boolean;
  /** An import that the type names, and that leads nowhere. */
  readonly unresolved?: string;
}

/** Best first. Descriptions of one source keep their order. */
export function ranked(descriptions: readonly Description[]): Description[] {
  const rank = ({ source }: Description): number => (SOURCES as readonly Source[]).indexOf(source);
  return descriptions.toSorted((a, b) => rank(a) - rank(b));
}

export function outranks(source: Source, other: (typeof SOURCES)[number]): boolean {
  return (SOURCES.slice(0, SOURCES.indexOf(other)) as Source[]).includes(source);
}
