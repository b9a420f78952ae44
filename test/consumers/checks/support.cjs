const assert = require('node:assert/strict');
const { spawnSync } = require('node:child_process');
const path = require('node:path');
const { setTimeout: sleep } = require('node:timers/promises');
const { stripVTControlCharacters } = require('node:util');

const HOME = path.join(__dirname, '..');

/** A package's command, by its file: two versions of TypeScript both call theirs `tsc`. */
function bin(name, command = name) {
  const folder = path.join(HOME, 'node_modules', name);
  const { bin: files } = require(path.join(folder, 'package.json'));
  return path.join(folder, typeof files === 'string' ? files : files[command]);
}

function environmentWith(env) {
  // With NODE_TEST_CONTEXT, a nested node:test would report to this one.
  const { FIXTURE_SEED: _seed, NODE_TEST_CONTEXT: _context, ...inherited } = process.env;
  return { ...inherited, NO_COLOR: '1', ...env };
}

function run(command, args, { env, cwd = HOME } = {}) {
  const options = { cwd, env: environmentWith(env), encoding: 'utf8', maxBuffer: 2 ** 28 };
  const { status, stdout, stderr, error } = spawnSync(command, args, options);
  if (error) throw error;
  return { status, stdout, output: stripVTControlCharacters(stdout + stderr) };
}

function succeed(command, args, options) {
  const { status, stdout, output } = run(command, args, options);
  assert.equal(status, 0, `${command} ${args.join(' ')}\n${output}`);
  return stdout;
}

const node = (args, options) => succeed(process.execPath, args, options);

async function until(isSo, seconds = 120) {
  const end = Date.now() + seconds * 1000;
  while (!isSo()) {
    assert.ok(Date.now() < end, `Still not so after ${seconds} s: ${isSo}`);
    await sleep(100);
  }
}

module.exports = { HOME, bin, environmentWith, node, run, succeed, until };
