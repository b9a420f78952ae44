// Compiles each ```ts block of the README and docs/ against the built package, and runs it under mocha.
// A block that is not a whole program is marked ```ts fragment.
const { spawnSync } = require('node:child_process');
const fs = require('node:fs');
const path = require('node:path');

const ROOT = path.join(__dirname, '..');
const OUT = path.join(ROOT, 'build/docs');
const pages = ['README.md', ...fs.readdirSync(path.join(ROOT, 'docs')).map((page) => `docs/${page}`)];

function run(tool, ...args) {
  const manifest = require.resolve(`${tool}/package.json`);
  const bin = path.join(path.dirname(manifest), Object.values(require(manifest).bin)[0]);
  const { status, stdout, stderr } = spawnSync(process.execPath, [bin, ...args], {
    cwd: OUT,
    encoding: 'utf8',
  });
  if (status !== 0) console.error(`${args.join(' ')} failed:\n${stdout}${stderr}`);
  return status === 0;
}

fs.rmSync(OUT, { recursive: true, force: true });
fs.mkdirSync(OUT, { recursive: true });
const programs = pages.flatMap((page) => {
  const text = fs.readFileSync(path.join(ROOT, page), 'utf8');
  for (const [, target] of text.matchAll(/\]\(([\w./-]+)(?:#[\w-]+)?\)/g)) {
    if (!fs.existsSync(path.join(ROOT, path.dirname(page), target)))
      throw new Error(`${page} links to ${target}, which is missing.`);
  }
  return [...text.matchAll(/^```ts\n(.*?)^```/gms)].map(({ 1: code, index }) => {
    const name = `${path.basename(page, '.md')}-line-${text.slice(0, index).split('\n').length}`;
    fs.writeFileSync(path.join(OUT, `${name}.ts`), code);
    return `${name}.js`;
  });
});
const compilerOptions = {
  target: 'es2022',
  module: 'node20',
  types: ['node', 'mocha'],
  strict: true,
  strictPropertyInitialization: false,
  skipLibCheck: true,
  experimentalDecorators: true,
  emitDecoratorMetadata: true,
};
fs.writeFileSync(path.join(OUT, 'tsconfig.json'), JSON.stringify({ compilerOptions }));

if (!run('typescript', '-p', '.')) process.exit(1);
const failed = programs.filter(
  (program) => !run('mocha', '--no-config', '--no-package', '--timeout=60000', program),
);
console.log(`docs: ${programs.length - failed.length} passed, ${failed.length} failed`);
process.exitCode = failed.length > 0 || programs.length === 0 ? 1 : 0;
