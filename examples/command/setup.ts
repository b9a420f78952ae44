import { type Fixture, gen } from 'class-fixture';
import { SignUpDto } from './sign-up.dto';

// A sequence follows the record's number, so no two machines send the same address.
const email = gen.sequence((n) => `user${n}@example.com`);

export default function setup(fixture: Fixture): void {
  fixture.customize(SignUpDto, (b) => b.with('email', email));
}
