// The last step that a library has for its objects, as where one becomes a document of Mongoose. It waits for the
// whole graph, since searches, derivations, payloads and cases all work on plain instances.
import type { Replacements } from '../../model/class-model';
import type { Run } from '../run';

export function runLibrarySteps(run: Run): void {
  const frames = run.unfinished;
  if (!frames) return;
  run.unfinished = undefined;
  const replacements: Replacements = new Map();
  // An object is listed after those that it holds.
  for (const frame of frames.reverse())
    frame.plan.model.finish?.(frame.object, {
      replacements,
      isSetByUser: (name) => frame.isUsers(name),
      owner: frame.parent?.object,
    });
  run.processors &&= run.processors.map((processor) => ({
    ...processor,
    object: replacements.get(processor.object) ?? processor.object,
  }));
}

/** Does work that goes on after the outermost object is made. */
export function beforeLibrarySteps<T>(run: Run, work: () => T): T {
  if (run.frame || run.finishing === 'later') return work();
  run.finishing = 'later';
  try {
    const result = work();
    runLibrarySteps(run);
    return result;
  } finally {
    run.finishing = 'now';
  }
}
