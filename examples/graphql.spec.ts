import { expect } from 'chai';
import { Fixture } from 'class-fixture';
import { graphql, type GraphQLSchema } from 'graphql';
import {
  Arg,
  buildSchema,
  Field,
  ID,
  InputType,
  Int,
  Mutation,
  ObjectType,
  Query,
  registerEnumType,
  Resolver,
} from 'type-graphql';

enum Priority {
  Low = 1,
  High = 2,
}
registerEnumType(Priority, { name: 'Priority' });

@InputType()
class TaskInput {
  @Field() title: string;
  @Field(() => Priority) priority: Priority;
  @Field(() => [Int], { nullable: true }) estimates?: number[];
}

@ObjectType()
class Task {
  @Field(() => ID) id: string;
  @Field() title: string;
  @Field(() => Priority) priority: Priority;
}

@Resolver()
class TaskResolver {
  static tasks: Task[] = [];

  @Query(() => [Task])
  urgent(): Task[] {
    return TaskResolver.tasks.filter(({ priority }) => priority === Priority.High);
  }

  @Mutation(() => Task)
  add(@Arg('input') input: TaskInput): Task {
    return { id: 'new', ...input };
  }
}

const ADD = 'mutation ($input: TaskInput!) { add(input: $input) { title priority } }';

describe('a GraphQL resolver', () => {
  let schema: GraphQLSchema;
  before(async () => (schema = await buildSchema({ resolvers: [TaskResolver] })));

  it('lists the urgent tasks', async () => {
    const task = new Fixture().build(Task);
    const urgent = task.with('priority', Priority.High).create();
    TaskResolver.tasks = [task.with('priority', Priority.Low).create(), urgent];

    const { data } = await graphql({ schema, source: '{ urgent { id } }' });

    expect(data).to.eql({ urgent: [{ id: urgent.id }] });
  });

  it('adds a task', async () => {
    const input = new Fixture().createPayload(TaskInput);

    const { data } = await graphql({ schema, source: ADD, variableValues: { input } });

    expect(data).to.eql({ add: { title: input.title, priority: input.priority } });
  });

  for (const { label, payload } of new Fixture().invalidCases(TaskInput)) {
    it(`refuses a task whose ${label}`, async () => {
      const { errors } = await graphql({ schema, source: ADD, variableValues: { input: payload } });

      expect(errors?.[0].message).to.contain('$input');
    });
  }
});
