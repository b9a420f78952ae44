import { it } from 'node:test';
import { scenario } from '../scenario';

void it('makes values of the declared types', scenario);
