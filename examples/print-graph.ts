import { Fixture } from 'class-fixture';
import { Order } from './models';

console.dir(new Fixture().create(Order), { depth: null });
