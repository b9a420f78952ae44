// The two libraries behind one face, so that the same specs run on both. A real schema is the judge.
import * as nest from '@nestjs/graphql';
import { ValidationPipe, type ValidationPipeOptions } from '@nestjs/common';
import { Test } from '@nestjs/testing';
import { expect } from 'chai';
import { graphql, type GraphQLSchema } from 'graphql';
import * as typeGraphql from 'type-graphql';

/** The decorators that both libraries spell alike. */
export type Decorators = Pick<
  typeof nest,
  | 'Field'
  | 'ObjectType'
  | 'InputType'
  | 'InterfaceType'
  | 'ArgsType'
  | 'Int'
  | 'Float'
  | 'ID'
  | 'createUnionType'
  | 'registerEnumType'
>;

export interface Library {
  readonly name: string;
  readonly decorators: Decorators;
  /** A schema with the query `echo`, which returns the root value, and the mutation `take(input)`. */
  build(output: any, input: any, orphanedTypes?: Function[]): Promise<GraphQLSchema>;
}

export async function buildNestSchema(
  resolver: Function,
  orphanedTypes: Function[] = [],
): Promise<GraphQLSchema> {
  const module = await Test.createTestingModule({ imports: [nest.GraphQLSchemaBuilderModule] }).compile();
  return module.get(nest.GraphQLSchemaFactory).create([resolver], { orphanedTypes });
}

export const NEST: Library = {
  name: '@nestjs/graphql',
  decorators: nest,
  build(output, input, orphanedTypes) {
    @nest.Resolver()
    class Resolver {
      @nest.Query(() => output) echo() {}
      @nest.Mutation(() => Boolean) take(@nest.Args('input', { type: () => input }) _input: unknown) {}
    }
    return buildNestSchema(Resolver, orphanedTypes);
  },
};

export const TYPE_GRAPHQL: Library = {
  name: 'type-graphql',
  decorators: typeGraphql as unknown as Decorators,
  build(output, input, orphanedTypes) {
    @typeGraphql.Resolver()
    class Resolver {
      @typeGraphql.Query(() => output) echo() {}
      @typeGraphql.Mutation(() => Boolean) take(@typeGraphql.Arg('input', () => input) _input: unknown) {}
    }
    return typeGraphql.buildSchema({ resolvers: [Resolver], orphanedTypes });
  },
};

/** Nest needs a driver to start, but the specs execute its schema themselves. */
class SchemaOnlyDriver extends nest.AbstractGraphQLDriver {
  async start() {}
  async stop() {}
}

/** A whole Nest application with the mutation `take(input)`. The result is what its resolver was given. */
export async function nestServer(input: any, pipe?: ValidationPipeOptions) {
  let received: any;
  @nest.Resolver()
  class Resolver {
    @nest.Query(() => Boolean) ready() {}
    @nest.Mutation(() => Boolean) take(@nest.Args('input', { type: () => input }) given: unknown) {
      received = given;
      return true;
    }
  }
  // What the compiler emits where the parameter is declared as the class.
  Reflect.defineMetadata('design:paramtypes', [input], Resolver.prototype, 'take');
  const module = await Test.createTestingModule({
    imports: [nest.GraphQLModule.forRoot({ driver: SchemaOnlyDriver, autoSchemaFile: true })],
    providers: [Resolver],
  }).compile();
  const app = module.createNestApplication({ logger: false });
  if (pipe) app.useGlobalPipes(new ValidationPipe({ transform: true, ...pipe }));
  await app.init();
  const { schema } = app.get(nest.GraphQLSchemaHost);
  await app.close();
  return async (variable: unknown) => {
    received = undefined;
    const errors = await send(schema, variable);
    return { input: received, errors };
  };
}

/** What a client gets where a resolver returns the value. */
export async function query(schema: GraphQLSchema, selection: string, value: unknown) {
  schema.getQueryType()!.getFields().echo.resolve = () => value;
  const { data, errors = [] } = await graphql({ schema, source: `{ echo { ${selection} } }` });
  return { data: data?.echo as any, errors: errors.map(({ message }) => message) };
}

/** What a resolver gets where a client sends the variable. */
export async function mutate(schema: GraphQLSchema, variable: unknown) {
  let input: any;
  schema.getMutationType()!.getFields().take.resolve = (_, args) => ((input = args.input), true);
  const errors = await send(schema, variable);
  return { input, errors };
}

async function send(schema: GraphQLSchema, variable: unknown): Promise<string[]> {
  const field = schema.getMutationType()!.getFields().take;
  const { errors = [] } = await graphql({
    schema,
    source: `mutation ($input: ${String(field.args[0].type)}) { take(input: $input) }`,
    variableValues: JSON.parse(JSON.stringify({ input: variable })),
  });
  return errors.map(({ message }) => message);
}

export async function accepted<T extends { errors: string[] }>(
  result: Promise<T>,
  label?: string,
): Promise<T> {
  expect((await result).errors, label).to.eql([]);
  return result;
}
