// The compiler is the judge of this file, which is never run.
import { gen, type Gen } from '../../src/gen';
import { hasType } from './support';

declare class User {
  name: string;
}
declare abstract class Pet {
  legs: number;
}
enum Level {
  Low,
  High,
}
interface Users {
  table: string;
  count(): number;
  find(id: string): Promise<User>;
  first?(): User | null;
}
const int = gen.int();

hasType<Gen<string[]>>()(gen.array(String));
hasType<Gen<Set<bigint>>>()(gen.set(BigInt));
hasType<Gen<Map<string, User>>>()(gen.map(String, User));
hasType<Gen<Record<string, Date>>>()(gen.record(String, Date));
hasType<Gen<Partial<Record<'a' | 'b', number>>>>()(gen.record(gen.pick(['a', 'b']), Number));
hasType<Gen<[boolean, User, 'x', number]>>()(gen.tuple(Boolean, User, 'x', int));
hasType<Gen<Promise<User>>>()(gen.promise(User));
hasType<Gen<Buffer<ArrayBuffer>>>()(gen.bytes());
hasType<Gen<'a'>>()(gen.constant('a'));
hasType<Gen<number[]>>()(gen.constant([1]));
gen.enum(Level) satisfies Gen<Level>;
hasType<Gen<'a' | 'b'>>()(gen.enum({ A: 'a', B: 'b' }));
hasType<Gen<(1 | 2)[]>>()(gen.subset([1, 2]));
hasType<Gen<User | number | null>>()(gen.oneOf(User, int, null));
hasType<Gen<string | 0>>()(gen.weighted([1, String], [2, 0]));
hasType<Gen<Pet>>()(gen.subclassOf(Pet));
hasType<Gen<User>>()(gen.lazy(() => User));
hasType<Gen<string>>()(gen.from((context) => context.draw(String)));
hasType<Gen<User | null | undefined>>()(gen.of(User).nullable().optional());
hasType<Gen<number | 'none'>>()(int.or('none'));
hasType<Gen<User | null>>()(int.flatMap((n) => (n > 0 ? User : null)));
hasType<Gen<[number, string]>>()(int.zip(String));
hasType<Gen<string>>()(int.zip(User, (n, user) => user.name.repeat(n)));
hasType<Gen<number>>()(int.nullable().filter((n): n is number => n !== null));
hasType<Gen<{ kind: 'a'; user: User; at: { n: number } }>>()(
  gen.object({ kind: 'a', user: User, at: { n: int } }),
);
hasType<Gen<{ a: number; b?: string }>>()(gen.object({ a: int, b: String }, { optional: ['b'] }));
hasType<Gen<{ a?: number }>>()(gen.object({ a: int }, { optional: true }));
hasType<Gen<Users>>()(
  gen.stub<Users>({ count: Number, find: gen.promise(User), first: null }, { properties: { table: String } }),
);

// @ts-expect-error The element is a string.
gen.array(String) satisfies Gen<number[]>;
// @ts-expect-error The enum has another member.
gen.enum(Level) satisfies Gen<Level.Low>;
// @ts-expect-error A value is not a source.
gen.array('a');
// @ts-expect-error The generator is not called.
gen.object({ a: gen.int });
// @ts-expect-error The option is misspelt.
gen.int({ maximum: 1 });
// @ts-expect-error The field is not in the shape.
gen.object({ a: int }, { optional: ['b'] });
// @ts-expect-error An object is no key of a record.
gen.record(User, int);
// @ts-expect-error The method returns a number.
gen.stub<Users>({ count: String });
// @ts-expect-error The method returns a promise.
gen.stub<Users>({ find: User });
// @ts-expect-error The member is not a method.
gen.stub<Users>({ table: String });
