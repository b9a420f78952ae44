import { Fill, Fixture } from 'class-fixture';

class Untyped {
  @Fill() count: number;
}

console.log(new Fixture().create(Untyped));
