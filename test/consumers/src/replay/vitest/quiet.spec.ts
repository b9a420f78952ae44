import { it } from 'vitest';
import { Fixture } from 'class-fixture';
import { fail } from '../record';

it('passes', () => void new Fixture().create(String));
it('draws nothing', () => fail('nothing', null));
