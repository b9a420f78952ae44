// Keeps the large readers out of the cost of the import. Each one's index.ts first checks that its library is in use.
import { lazily } from '../support/once';

export const largeReaders = lazily(() => require('./large-readers') as typeof import('./large-readers'));
