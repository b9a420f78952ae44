// Checks the README and docs/: each link leads somewhere, and each example prints what its page shows.
//
//   npm run test:docs -- [--update] [page...]
//
// A ```ts block is a whole program, unless it is marked ```ts fragment. One that calls `it` runs under mocha. A first
// line such as `// order.dto.ts` names its file, for a ```sh block that calls the command.
// A ```text block is the output of the block just before it, and a program without one must print nothing.
// After a change that gives a seed other values, --update rewrites those blocks.
const { execFile } = require('node:child_process');
const fs = require('node:fs');
const os = require('node:os');
const path = require('node:path');
const { stripVTControlCharacters } = require('node:util');

const ROOT = path.join(__dirname, '..');
const OUT = path.join(ROOT, 'build/docs');
const COMPILER_OPTIONS = {
  target: 'es2022',
  module: 'node20',
  types: ['node', 'mocha'],
  strict: true,
  strictPropertyInitialization: false,
  skipLibCheck: true,
  experimentalDecorators: true,
  emitDecoratorMetadata: true,
  outDir: 'dist',
};
const BLOCK = /^```(.*)\n([^]*?)^```\n/gm;

const read = (page) => fs.readFileSync(path.join(ROOT, page), 'utf8');
const proseOf = (page) => read(page).replace(BLOCK, '');

function fail(message) {
  console.error(message);
  process.exitCode = 1;
}

/** The anchors that GitHub gives a page's headings. */
function anchorsOf(page) {
  return [...proseOf(page).matchAll(/^#+ (.*)/gm)].map(([, heading]) =>
    heading
      .toLowerCase()
      .replace(/[^\w -]/g, '')
      .replaceAll(' ', '-'),
  );
}

function checkLinks(page) {
  for (const [link, file, anchor] of proseOf(page).matchAll(/\]\(([\w./-]*)(?:#([\w-]+))?\)/g)) {
    const target = file ? path.join(path.dirname(page), file) : page;
    if (!fs.existsSync(path.join(ROOT, target)) || (anchor && !anchorsOf(target).includes(anchor)))
      fail(`${page} links to ${link.slice(2, -1)}, which is missing.`);
  }
}

function binOf(tool) {
  const manifest = require.resolve(`${tool}/package.json`);
  return path.join(path.dirname(manifest), Object.values(require(manifest).bin)[0]);
}

function runNode(args) {
  const env = { ...process.env, FIXTURE_SEED: '' };
  return new Promise((resolve) => {
    execFile(process.execPath, args, { cwd: OUT, env }, (error, stdout, stderr) =>
      resolve({ error, stdout: stripVTControlCharacters(stdout), stderr }),
    );
  });
}

/** Writes a program's file, and gives the arguments for Node that run it. */
function programOf(code, defaultName) {
  const name = /^\/\/ ([\w.-]+)\.ts\n/.exec(code)?.[1] ?? defaultName;
  fs.writeFileSync(path.join(OUT, `${name}.ts`), code, { flag: 'wx' });
  const isSpec = /\bit\(|^@Suite\(/m.test(code);
  const mocha = [binOf('mocha'), '--no-config', '--no-package', '--timeout=60000'];
  return { isSpec, args: [...(isSpec ? mocha : []), `dist/${name}.js`] };
}

/** A page's programs and commands, each with the place of its output in the page. */
function examplesOf(page) {
  const text = read(page);
  const examples = [];
  for (const { 0: block, 1: language, 2: code, index } of text.matchAll(BLOCK)) {
    const line = text.slice(0, index).split('\n').length;
    const start = index + block.length;
    const [output = '', shown = ''] = /^\n```text\n([^]*?)\n```\n/.exec(text.slice(start)) ?? [];
    const example = { page, place: `${page}:${line}`, shown, start, end: start + output.length };
    if (language === 'ts') {
      examples.push({ ...example, ...programOf(code, `${path.basename(page, '.md')}-line-${line}`) });
    } else if (language === 'sh' && output && code.startsWith('npx class-fixture ')) {
      examples.push({ ...example, args: [binOf('class-fixture'), ...code.trim().split(/\s+/).slice(2)] });
    } else if (language === 'text' && examples.at(-1)?.end !== start) {
      fail(`${example.place} shows an output that follows no example.`);
    }
  }
  return examples;
}

/** Mocha's report, without its margins and its times. */
const tidyReport = (report) => report.replace(/^ {2}| \(\d+(?:ms|s|m)\)$/gm, '').replace(/\n{3,}/g, '\n\n');

async function check(example, shouldUpdate) {
  const { error, stdout, stderr } = await runNode(example.args);
  if (error) return fail(`${example.place} failed:\n${stdout}${stderr}`);
  const printed = (example.isSpec ? tidyReport(stdout) : stdout).replace(/^\n+/, '').trimEnd();
  if (printed === example.shown) return;
  if (shouldUpdate) example.update = printed && `\n\`\`\`text\n${printed}\n\`\`\`\n`;
  else fail(`${example.place} prints:\n${printed}\n\nbut the page shows:\n${example.shown}\n`);
}

async function main(args) {
  const shouldUpdate = args.includes('--update');
  const named = args.filter((arg) => arg !== '--update');
  const all = ['README.md', ...fs.readdirSync(path.join(ROOT, 'docs')).map((page) => `docs/${page}`)];
  const pages = named.length > 0 ? named : all;
  pages.forEach(checkLinks);

  fs.rmSync(OUT, { recursive: true, force: true });
  fs.mkdirSync(OUT, { recursive: true });
  fs.writeFileSync(path.join(OUT, 'tsconfig.json'), JSON.stringify({ compilerOptions: COMPILER_OPTIONS }));
  const examples = pages.flatMap(examplesOf);
  const compiled = await runNode([binOf('typescript'), '-p', '.']);
  if (compiled.error) return fail(`The examples don't compile:\n${compiled.stdout}${compiled.stderr}`);

  const queue = examples.values();
  const work = async () => {
    for (const example of queue) await check(example, shouldUpdate);
  };
  await Promise.all(Array.from({ length: os.availableParallelism() }, work));

  // From the last to the first, so that no update moves the place of another.
  for (const { page, start, end, update } of examples.toReversed()) {
    if (update === undefined) continue;
    const text = read(page);
    fs.writeFileSync(path.join(ROOT, page), text.slice(0, start) + update + text.slice(end));
  }
  console.log(`docs: ran ${examples.length} examples, ${process.exitCode ? 'with failures' : 'all passed'}`);
}

void main(process.argv.slice(2));
