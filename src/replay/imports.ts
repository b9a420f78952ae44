import { sharedState } from '../random/ambient';
import { evaluatingFile, fileIdOf } from './files';
import { Journal } from './journal';

const journals = sharedState('imports', () => new Map<string, Journal>());

/**
 * The journal of the module that is loading, unless that is the spec file itself. Where spec files share their
 * modules, a helper's data is then the same whichever of them imports it first.
 */
export function journalOfImport(specId: string): Journal | undefined {
  const id = fileIdOf(evaluatingFile());
  if (id === '' || id === specId) return undefined;
  const journal = journals.get(id) ?? new Journal(`${id}\nloading`);
  journals.set(id, journal);
  return journal;
}

export function imports(): Journal[] {
  return [...journals.values()];
}
