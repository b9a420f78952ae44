import { scenario } from '../scenario';

declare const it: (title: string, test: () => unknown) => void;

it('makes values of the declared types', scenario);
