import { getMetadataStorage } from 'class-validator';

/**
 * Takes a class out of class-validator's storage, and returns a function that puts it back during a call. Each
 * `validateSync` goes through all the stored classes, so thousands of throwaway ones slow every later spec.
 */
export function shelve(type: object): <T>(action: () => T) => T {
  const { validationMetadatas: stored } = getMetadataStorage() as unknown as { validationMetadatas: unknown };
  // Before 0.14 it is a list.
  if (!(stored instanceof Map) || !stored.has(type)) return (action) => action();
  const entries = stored.get(type);
  stored.delete(type);
  return (action) => {
    stored.set(type, entries);
    try {
      return action();
    } finally {
      stored.delete(type);
    }
  };
}
