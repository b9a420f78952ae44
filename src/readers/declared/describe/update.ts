// Brings a digest up to date. Only the files that a change can reach through imports are described again.
import { existsSync } from 'node:fs';
import { join, normalize } from 'node:path';
import { type Digest, type FileEntry, partsOf, type Request, type TypeEntry, type TypeId } from '../digest';
import { packageOf, textOf } from '../files';
import { type Aspect, changedAmong, inputOf, type Inputs } from '../inputs';
import type { Program } from './compiler';
import { contentsOf, linksOf } from './file-reader';
import { findTypeScript, openCompiler } from './installed-compiler';
import { projectFor } from './project';
import { TypeWriter } from './type-writer';
import { sortUnions } from './union-order';

const AMBIENT = /\bdeclare\s+(?:global|module)\b/;

/** A digest in the making. */
interface Draft {
  readonly inputs: Inputs;
  readonly files: Record<string, FileEntry>;
  readonly types: Record<TypeId, TypeEntry>;
  /** The paths that are read in this round. */
  readonly read: Map<string, Aspect>;
}

/** @param announce Told how many files are about to be compiled. */
export async function updated(
  old: Digest | undefined,
  request: Request,
  announce: (count: number) => void,
): Promise<Digest> {
  const since = Date.now();
  const project = projectFor(request);
  // Another version of this package may describe the same source otherwise.
  const describer = Object.keys(require.cache);
  const manifest = findTypeScript(request.folder);
  const draft = whatHolds(old);
  const asked = Object.keys(old?.files ?? {}).filter(
    (file) => request.isLibrary && old?.files[file].contents,
  );
  const wanted = new Set([...project.files, ...request.files, ...asked]);
  const stale = [...wanted].filter((file) => !draft.files[file]?.contents && existsSync(file));

  for (const file of [...describer, ...project.settings, ...(manifest ? [manifest] : [])])
    draft.read.set(file, 'text');
  for (const folder of project.folders) draft.read.set(folder, 'listing');
  if (stale.length > 0) {
    const compiler = await openCompiler(manifest, request.folder);
    try {
      announce(stale.length);
      const globals = [...wanted].filter((file) => draft.files[file]?.isGlobal);
      describe(
        compiler.createProgram([...new Set([...stale, ...globals])], project.options, request.folder),
        stale,
        draft,
      );
    } finally {
      compiler.close();
    }
  }
  const { inputs, files } = draft;
  const imported = new Set(Object.values(files).flatMap(({ imports }) => imports));
  for (const [path, aspect] of draft.read) {
    const isLeaf = path in files && !imported.has(path) && !files[path].isGlobal;
    inputs[path] = inputOf(path, isLeaf ? 'imports' : aspect, since);
  }
  return { inputs, files, types: inUse(draft), companions: project.companions, layouts: project.layouts };
}

/** The part of a digest that no change has reached. */
function whatHolds(old: Digest | undefined): Draft {
  const nothing: Draft = { inputs: {}, files: {}, types: {}, read: new Map() };
  if (!old) return nothing;
  const stale = new Set(changedAmong(old.inputs));
  for (const file of stale) {
    if (!(file in old.files) || old.files[file].isGlobal || AMBIENT.test(textOf(file) ?? '')) return nothing;
    for (const [other, { imports }] of Object.entries(old.files))
      if (imports.includes(file)) stale.add(other);
  }
  const fresh = <T>(record: Record<string, T>): Record<string, T> =>
    Object.fromEntries(Object.entries(record).filter(([path]) => !stale.has(path)));
  return { ...nothing, inputs: fresh(old.inputs), files: fresh(old.files), types: { ...old.types } };
}

function describe(program: Program, stale: readonly string[], { files, types, read }: Draft): void {
  const writer = new TypeWriter(program);
  const wanted = new Set(stale);
  for (const name of program.fileNames) {
    const file = normalize(name);
    const library = packageOf(file);
    if (library) read.set(join(library.folder, 'package.json'), 'text');
    const source = library && !wanted.has(file) ? undefined : program.sourceFile(name);
    if (!source || program.isBuiltIn(source)) continue;
    const { awaited, ...links } = library ? { imports: [], awaited: [] } : linksOf(program, source);
    files[file] = {
      ...links,
      contents: wanted.has(file) ? contentsOf(program, writer, source) : files[file]?.contents,
    };
    read.set(file, 'text');
    for (const folder of awaited) if (!read.has(folder)) read.set(folder, 'listing');
  }
  writer.table.finish();
  // Generated code and patches change a package without a change of its version.
  for (const file of writer.table.sources) read.set(file, 'text');
  sortUnions(writer.table.entries);
  Object.assign(types, writer.table.entries);
}

function inUse({ files, types }: Draft): Record<TypeId, TypeEntry> {
  const contents = Object.values(files).flatMap((file) => file.contents ?? []);
  const ids = new Set(
    contents.flatMap(({ classes, calls }) => [...classes, ...calls.flatMap(({ type }) => type ?? [])]),
  );
  const kept: Record<TypeId, TypeEntry> = {};
  for (const id of ids) {
    if (!(id in types)) continue;
    const entry = (kept[id] = types[id]);
    const tests = entry.kind === 'class' ? Object.values(entry.tests ?? {}).flat() : [];
    const bases = entry.kind === 'class' ? entry.bases : [];
    for (const part of [...partsOf(entry), ...bases, ...tests.map(({ type }) => type)]) ids.add(part);
  }
  return kept;
}
