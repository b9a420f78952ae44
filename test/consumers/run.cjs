// Tests the package as its users get it: packed, and installed outside the checkout.
//   node run.cjs [name…]   runs checks/<name>.check.cjs, or every check
//   node run.cjs --api     adds the new public names to api-report.txt
const { execFileSync, spawnSync } = require('node:child_process');
const fs = require('node:fs');
const { tmpdir } = require('node:os');
const nodePath = require('node:path');

const ROOT = nodePath.join(__dirname, '../..');
const names = process.argv.slice(2);
const temporary = fs.realpathSync(fs.mkdtempSync(nodePath.join(tmpdir(), 'class-fixture-')));
const home = nodePath.join(temporary, 'consumers');

function call(cwd, command, ...args) {
  return execFileSync(command, args, { cwd, encoding: 'utf8', stdio: ['ignore', 'pipe', 'inherit'] });
}

function install() {
  fs.cpSync(__dirname, home, {
    recursive: true,
    filter: (path) => path !== nodePath.join(__dirname, 'node_modules'),
  });
  call(ROOT, 'npm', 'pack', '--loglevel=error', '--pack-destination', home);
  const tarball = fs.readdirSync(home).find((file) => file.endsWith('.tgz'));
  fs.renameSync(nodePath.join(home, tarball), nodePath.join(home, 'class-fixture.tgz'));
  const flags = ['--prefer-offline', '--ignore-scripts', '--no-audit', '--no-fund'];
  call(home, 'npm', 'ci', ...flags);
  call(home, 'npm', 'install', '--no-save', ...flags, './class-fixture.tgz');
}

/** A repository of the working tree, so that the install from git sees what is not committed yet too. */
function snapshot() {
  const repository = nodePath.join(temporary, 'repository');
  const files = call(ROOT, 'git', 'ls-files', '-z', '--cached', '--others', '--exclude-standard').split('\0');
  for (const file of files.filter((each) => each && fs.existsSync(nodePath.join(ROOT, each)))) {
    fs.mkdirSync(nodePath.dirname(nodePath.join(repository, file)), { recursive: true });
    fs.copyFileSync(nodePath.join(ROOT, file), nodePath.join(repository, file));
  }
  const git = (...args) =>
    call(repository, 'git', '-c', 'user.name=test', '-c', 'user.email=test@example.com', ...args);
  git('init', '--quiet');
  git('add', '--all');
  git('commit', '--quiet', '--no-gpg-sign', '--message', 'Snapshot');
}

/** A name never leaves the report this way: removing one is a decision, made by hand. */
function extendReport() {
  const file = nodePath.join(__dirname, 'api-report.txt');
  const known = fs.readFileSync(file, 'utf8').split(/\r?\n/).filter(Boolean);
  const all = new Set([...known, ...require(nodePath.join(home, 'api-report.cjs')).apiReport()]);
  fs.writeFileSync(file, `${[...all].sort((a, b) => (a < b ? -1 : 1)).join('\n')}\n`);
}

function check() {
  const node = (...args) => spawnSync(process.execPath, args, { cwd: home, stdio: 'inherit' }).status ?? 1;
  const files =
    names.length > 0
      ? names.map((name) => `${name}.check.cjs`)
      : fs.readdirSync(nodePath.join(home, 'checks'));
  const checks = files.filter((file) => file.endsWith('.check.cjs')).map((file) => `checks/${file}`);
  return (
    node('node_modules/typescript/bin/tsc', '-p', '.') ||
    node('--test', '--test-reporter=spec', '--test-concurrency=2', ...checks)
  );
}

try {
  install();
  if (names[0] === '--api') {
    extendReport();
  } else {
    snapshot();
    process.exitCode = check();
  }
} finally {
  fs.rmSync(temporary, { recursive: true, force: true });
}
