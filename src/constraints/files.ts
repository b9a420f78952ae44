// Blobs and files, as a schema for an upload asks for them.
import type { Draw } from '../gen/scope';
import { uuidV4 } from '../gen/uuid';
import type { Class } from '../support/values';
import type { Domain } from './domain';

const USUAL_SIZE = 36;

/** Undefined for any other type. */
export function fileDraw(type: Class, domain?: Domain): Draw<Blob> | undefined {
  // Node loads these two classes when they are first looked at.
  if ((type.name !== 'File' || type !== File) && (type.name !== 'Blob' || type !== Blob)) return undefined;
  const { minBytes = 0, maxBytes = Infinity } = domain?.text ?? {};
  const size = Math.min(Math.max(USUAL_SIZE, minBytes), maxBytes);
  return (scope) => {
    scope.reserveCharacters(size);
    const name = uuidV4(scope.random);
    const content = [Buffer.alloc(size, name)];
    const options = { type: scope.random.pick(domain?.mimeTypes ?? ['text/plain']), lastModified: scope.now };
    return type === Blob ? new Blob(content, options) : new File(content, name, options);
  };
}
