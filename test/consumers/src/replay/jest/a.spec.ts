import { defineScenario } from '../scenario';
import { runner } from './runner';

defineScenario('a', runner());
