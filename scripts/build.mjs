// Builds dist/: the declarations with tsc, and the code with rolldown.
import { execFileSync } from 'node:child_process';
import { readFileSync, rmSync } from 'node:fs';
import { dirname, isAbsolute, join, relative, resolve } from 'node:path';
import { fileURLToPath } from 'node:url';
import { build } from 'rolldown';

const ROOT = fileURLToPath(new URL('..', import.meta.url));
const [SRC, DIST] = [join(ROOT, 'src'), join(ROOT, 'dist')];
const manifest = JSON.parse(readFileSync(join(ROOT, 'package.json'), 'utf8'));

/** Run in a child process and in a thread by types.js, which finds them beside itself. */
const SCRIPTS = ['dist/describe-types.js', 'dist/describe-relay.js'];

const pathsIn = (target) => (typeof target === 'string' ? [target] : Object.values(target).flatMap(pathsIn));
const published = pathsIn([manifest.exports, manifest.bin, SCRIPTS]).map((path) => join(ROOT, path));

/** The sources of the published files that have an extension: `.js` comes from `.ts`, and `.mjs` from `.mts`. */
function sourcesOf(extension) {
  return published
    .filter((file) => file.endsWith(extension))
    .map((file) => join(SRC, relative(DIST, file)).replace(/js$/, 'ts'));
}

const nameOf = (source) =>
  relative(SRC, source)
    .replace(/\.m?ts$/, '')
    .replaceAll('\\', '/');
const named = (pattern) => (source) => pattern.test(nameOf(source));
const inputOf = (sources) => Object.fromEntries(sources.map((source) => [nameOf(source), source]));
const isPackage = (request) => !request.startsWith('.') && !isAbsolute(request);

// Node reads and compiles a file faster where it is all ASCII.
const OUTPUT = {
  dir: DIST,
  sourcemap: true,
  charset: 'ascii',
  generatedCode: { symbols: false },
  comments: { jsdoc: false },
};

/**
 * Compiles the ES module entry points without bundling them, so that they hold no second copy of any state.
 * Returns the sources that they import, which become entry points of the CommonJS build.
 */
async function buildEsModules() {
  const imported = [];
  const keepImports = {
    name: 'keep-imports',
    resolveId(request, importer) {
      if (importer && !isPackage(request))
        imported.push(resolve(dirname(importer), request).replace(/js$/, 'ts'));
      return importer ? { id: request, external: true } : null;
    },
  };
  await build({
    input: inputOf(sourcesOf('.mjs')),
    platform: 'neutral',
    plugins: [keepImports],
    makeAbsoluteExternalsRelative: false,
    output: { ...OUTPUT, format: 'esm', entryFileNames: '[name].mjs' },
  });
  return imported;
}

/** Gives each module that the source loads with `require` a file of its own, which is read only then. */
const splitAtRequire = {
  name: 'split-at-require',
  async resolveId(request, importer, { kind }) {
    if (kind !== 'require-call' || isPackage(request)) return null;
    const { id } = await this.resolve(request, importer);
    if (!sourcesOf('.js').includes(id)) this.emitFile({ type: 'chunk', id, fileName: `${nameOf(id)}.js` });
    return { id: id.replace(/ts$/, 'js'), external: 'relative' };
  },
};

/** Few files load faster than many. Each group also takes all that its modules import. */
const SHARED = [
  // The command loads this before it knows where the peers are, and the Jest set-up file needs no more.
  { name: 'ground', test: named(/^(errors$|support\/|random\/|replay\/)/), priority: 1 },
  { name: 'core', test: named(/^(fixture|with-fixture|gen\/index)$/) },
];

/** Each module ends up in one file, so the entry points share its state. */
function buildCommonJs(sources) {
  return build({
    // As an entry point, the core exports by assignment, which loads faster than the getters of a shared chunk.
    input: { ...inputOf(sources), core: join(SRC, 'fixture.ts') },
    preserveEntrySignatures: 'allow-extension',
    platform: 'node',
    external: isPackage,
    plugins: [splitAtRequire],
    output: {
      ...OUTPUT,
      format: 'cjs',
      strict: true,
      // Short names for local variables load faster. Functions keep theirs, so a stack trace reads well without the maps.
      minify: {
        mangle: { toplevel: false, keepNames: true },
        compress: false,
        codegen: { removeWhitespace: false },
      },
      esModule: true,
      // Beside the entry points, so that `__dirname` is dist/ wherever a module ends up.
      chunkFileNames: '[name].shared.js',
      codeSplitting: { groups: SHARED },
    },
  });
}

rmSync(DIST, { recursive: true, force: true });
const tsc = join(dirname(fileURLToPath(import.meta.resolve('typescript/package.json'))), 'bin/tsc');
execFileSync(process.execPath, [tsc, '-p', ROOT, '--emitDeclarationOnly'], { stdio: 'inherit' });
await buildCommonJs([...sourcesOf('.js'), ...(await buildEsModules())]);
