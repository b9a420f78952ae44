// What a class is to be given, from its source and from Nest's decorators together.
import { nodeOfType } from '../engine/calls/callable';
import { FixtureError } from '../errors';
import { realClassOf } from '../model/stand-in';
import { type Field, type TypeNode, UNKNOWN } from '../model/type-tree';
import type { DeclarationReader } from '../readers/declarations';
import { injectedParameters, injectedProperties, type Injection } from '../readers/nest-injection';
import { type Class, isClass } from '../support/values';
import { nameOf } from '../support/words';
import { behaviourOf, classBehind, essenceOf } from './services';

export interface Dependency {
  /** The parameter or the property, for messages. */
  readonly name: string;
  /** What `@Inject` names, or else its class where that is loaded. */
  readonly token: unknown;
  /** Whether `@Inject` names the token. */
  readonly isNamed: boolean;
  readonly node: TypeNode;
  /** An import that its type names, and that leads nowhere. */
  readonly unresolved: string | undefined;
}

export interface Dependencies {
  readonly parameters: readonly Dependency[];
  readonly properties: ReadonlyMap<string | symbol, Dependency>;
}

export function dependenciesOf(reader: DeclarationReader, subject: Class): Dependencies {
  const type = realClassOf(subject);
  const declared = reader.dependenciesOf(subject);
  const injected = injectedParameters(type);
  if (!declared && injected.length < type.length) throw unknownParameters(type);
  // A class with a constructor of its own and no decorator has its base's metadata, which doesn't apply to it.
  const isInherited = !Reflect.hasOwnMetadata('design:paramtypes', type) && type.length > 0;
  const length = Math.max(declared?.parameters.length ?? 0, isInherited ? 0 : injected.length);
  const parameters = Array.from({ length }, (_, index) =>
    dependencyOf(
      `argument ${index}`,
      declared?.parameters[index],
      isInherited && declared ? undefined : injected[index],
    ),
  );
  const properties = [...injectedProperties(type)].map(
    ([key, injection]) =>
      [
        key,
        dependencyOf(
          String(key),
          declared?.fields.find(({ name }) => name === key),
          injection,
        ),
      ] as const,
  );
  return { parameters, properties: new Map(properties) };
}

function dependencyOf(place: string, field: Field | undefined, injection: Injection | undefined): Dependency {
  const { token, emitted } = injection ?? {};
  const declared = essenceOf(field?.type ?? UNKNOWN);
  const fallback = emitted ?? (isClass(token) ? token : undefined);
  const node = declared.kind === 'unknown' && fallback ? nodeOfType(fallback) : declared;
  return {
    name: field?.name ?? place,
    token: token ?? emitted ?? (behaviourOf(node)?.classIdentity ? classBehind(node) : undefined),
    isNamed: token !== undefined,
    node,
    unresolved: field?.unresolved,
  };
}

function unknownParameters(type: Class): FixtureError {
  return new FixtureError(
    'NO_METADATA',
    `the constructor of ${nameOf(type)} has parameters, and no TypeScript source or declaration file tells their types.`,
    {
      fix: `Call it yourself, with a mock for each: new ${nameOf(type)}(fixture.mock(TheDependency))`,
    },
  );
}

/** As the user would write it. */
export function showToken(token: unknown): string {
  return typeof token === 'string' ? `'${token}'` : isClass(token) ? nameOf(token) : String(token);
}
