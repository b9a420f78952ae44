import { expect } from 'chai';
import { spawn, spawnSync } from 'node:child_process';
import { once } from 'node:events';
import { closeSync, existsSync, openSync, readFileSync } from 'node:fs';
import { join } from 'node:path';
import { writeRecords } from '../../src/cli/write';
import { command, FIXED, IMPORT_GEN, MAIN, project } from './support';

const has = (program: string) => spawnSync(program, ['--version']).status === 0;
const quoted = (words: string[]) => words.map((word) => `'${word}'`).join(' ');

describe('the command: streaming', () => {
  const place = project({
    'lines.cjs': `${IMPORT_GEN} exports.line = gen.constant('x'.repeat(1000));`,
    'watched.cjs': `${IMPORT_GEN}
      let made = 0;
      exports.line = gen.from(() => String(++made).padEnd(1000));
      process.on('message', () => process.send(made));`,
  });
  const lines = (count: string) => ['lines.cjs', 'line', '--count', count, '--format', 'ndjson', ...FIXED];

  it('makes no record while a write is under way', async () => {
    let made = 0;
    const waiting: ((isOpen: boolean) => void)[] = [];
    const done = writeRecords(
      { at: () => String(made++).padEnd(1000), usualCount: () => 1 },
      { start: 0, count: 1e9, format: 'ndjson' },
      { isTerminal: false, write: () => new Promise((resolve) => waiting.push(resolve)) },
    );
    const atFirstWrite = made;
    await new Promise(setImmediate);
    expect([made, waiting.length]).to.deep.equal([atFirstWrite, 1]);
    expect(made).to.be.within(1, 70);
    waiting[0](false);
    await done;
    expect(made).to.equal(atFirstWrite);
  });

  it('stops for a reader that takes nothing, and loses no record', async function () {
    // There, a write to a pipe blocks the whole process, which then can't be asked.
    if (process.platform === 'win32') this.skip();
    const args = [MAIN, 'watched.cjs', 'line', '--count', '20000', '--format', 'ndjson', ...FIXED];
    const child = spawn(process.execPath, args, { ...place, stdio: ['ignore', 'pipe', 'inherit', 'ipc'] });
    const stdout = child.stdout!;
    await once(stdout, 'readable');
    // Each answer takes a turn of the command's event loop, and a turn is enough for another chunk.
    let made = 0;
    for (let turn = 0; turn < 200; turn++) {
      child.send('how many?');
      [made] = await once(child, 'message');
    }
    expect(made).to.be.below(2000);
    let bytes = 0;
    for await (const chunk of stdout) bytes += chunk.length;
    expect(bytes).to.equal(20_000 * 1003);
  });

  it('ends quietly when head has had enough', function () {
    if (!has('bash')) this.skip();
    const line = `set -o pipefail; ${quoted([process.execPath, MAIN, ...lines('1e12')])} | head -n 2`;
    expect(spawnSync('bash', ['-c', line], { ...place, encoding: 'utf8', timeout: 50_000 })).to.include({
      status: 0,
      stdout: `"${'x'.repeat(1000)}"\n`.repeat(2),
      stderr: '',
    });
  });

  it('reports a full disk', function () {
    if (!existsSync('/dev/full')) this.skip();
    const full = openSync('/dev/full', 'w');
    const { status, stderr } = command(lines('10'), { ...place, stdio: ['ignore', full, 'pipe'] });
    closeSync(full);
    expect(status).to.equal(1);
    expect(stderr).to.match(/^class-fixture: Cannot write the output: ENOSPC.*\n$/);
  });

  it('shows no progress where standard error is not a terminal', () => {
    expect(command(lines('500'), place)).to.include({ status: 0, stderr: '' });
  });

  describe('on a terminal', () => {
    before(function () {
      // The `script` of util-linux, which alone has --version and --command.
      if (!has('script')) this.skip();
    });
    const screenOf = (count: string) => {
      const line = `${quoted([process.execPath, MAIN, ...lines(count)])} > out.ndjson`;
      return spawnSync('script', ['--quiet', '--command', line, '/dev/null'], { ...place, encoding: 'utf8' })
        .stdout;
    };

    it('shows progress, and erases it at the end', () => {
      const [before, first, ...rest] = screenOf('2000').split('\r\x1b[K');
      expect(first).to.match(/^\d+ of 2,000 records \(\d+%\)$/);
      expect([before, rest.at(-1)]).to.deep.equal(['', '']);
      expect(readFileSync(join(place.cwd, 'out.ndjson'))).to.have.length(2000 * 1003);
    });

    it('shows none for a short run', () => expect(screenOf('1')).to.equal(''));
  });
});
