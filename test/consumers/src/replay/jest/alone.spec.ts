import { defineAlone } from '../alone';

defineAlone(it);
