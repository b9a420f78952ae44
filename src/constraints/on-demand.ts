// Keeps columns and plausible values out of the cost of the import, since most classes have no use for them.
import { lazily } from '../support/once';

export const largeTables = lazily(() => require('./large-tables') as typeof import('./large-tables'));
