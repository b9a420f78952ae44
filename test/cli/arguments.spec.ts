import { expect } from 'chai';
import { FixtureError } from '../../src';
import { readArguments, type Request } from '../../src/cli/arguments';
import { command, ORDERS } from './support';

const read = (...flags: string[]) => readArguments(['dto.js', 'Dto', ...flags]) as Request;

describe('the command: arguments', () => {
  it('prints its version and its help', () => {
    const { version } = require('class-fixture/package.json');
    expect(command(['--version'])).to.include({ status: 0, stdout: `${version}\n` });
    expect(command(['--help']).stdout).to.match(/^Usage: class-fixture <module> <ExportName>/);
    expect([readArguments(['-h']), readArguments(['/?'])]).to.deep.equal(['help', 'help']);
  });

  it('needs a module', () => expect(() => readArguments([])).to.throw(FixtureError, 'No module is given'));

  const accepted: [string[], Partial<Request>][] = [
    [['--count', '1_000'], { count: 1000 }],
    [['--count=1e6'], { count: 1_000_000 }],
    [['--count', '5\r'], { count: 5 }],
    [['--count', '5', '\r'], { count: 5 }],
    [['--invalid\r'], { task: 'invalid' }],
    [['--seed', '-1'], { seed: '-1' }],
    [['--seed', '0'], { seed: '0' }],
    [["--seed='nightly'"], { seed: 'nightly' }],
    [['--format', 'NDJSON'], { format: 'ndjson' }],
    [['--types'], { readsTypes: true }],
  ];
  for (const [flags, expected] of accepted)
    it(`reads ${JSON.stringify(flags)}`, () => expect(read(...flags)).to.include(expected));

  it("hands the fixture its options, and refuses them for a Builder's", () => {
    const flags = ['--values', 'plausible', '--defaults', 'replace', '--strict', '--database', 'mariadb'];
    expect(read(...flags, '--validation', '{"whitelist":true}', '--max-depth', '0').options).to.deep.equal({
      maxDepth: 0,
      values: 'plausible',
      defaults: 'replace',
      strict: true,
      database: 'mariadb',
      validation: { whitelist: true },
    });
    const wrong = command([ORDERS, 'Order', '--database', 'access']);
    expect(wrong.status).to.equal(2);
    expect(wrong.stderr).to.include('database must be one of');
    expect(command([ORDERS, 'frozenOrder', '--strict']).stderr).to.include('is a Builder and keeps');
  });

  for (const [text, instant] of [
    ['2030-01-31', '2030-01-31T00:00:00.000Z'],
    ['2030-01-31 12:30', '2030-01-31T12:30:00.000Z'],
    ['2030-01-31T12:30:15.5z', '2030-01-31T12:30:15.500Z'],
    ['2030-01-31T12:30:15.1234567+01:00', '2030-01-31T11:30:15.123Z'],
    ['2030-01-31T12:30:15,25-0330', '2030-01-31T16:00:15.250Z'],
  ]) {
    it(`reads the clock ${text}`, () => expect(read('--clock', text).clock?.toJSON()).to.equal(instant));
  }

  const refused: [string[], string][] = [
    [['--count', '-1'], '--count must be a whole number'],
    [['--count', '1.000'], '--count must be a whole number'],
    [['--count', '1,000'], 'Write it as 1000000'],
    [['--start', '1e30'], '--start must be a whole number'],
    [['--start', '9e15', '--count', '9e15'], '--start plus --count'],
    [['--count'], '--count needs a value'],
    [['--seed', '--invalid'], '--seed needs a value'],
    [['--seed', ''], '--seed needs a value'],
    [['--invalid=false'], '--invalid takes no value'],
    [['--invalid', '--explain'], 'do not go together'],
    [['--format', 'csv'], 'json or ndjson'],
    [['--values', 'real'], 'random or plausible'],
    [['--defaults', 'drop'], 'keep or replace'],
    [['--validation', '{whitelist:true}'], 'a JSON object'],
    [['--clock', '2030-02-30'], 'a real date'],
    [['--clock', '01/02/2030'], 'ISO 8601'],
    [['--clock', '2030-01-31T12:00+25:00'], 'ISO 8601'],
    [['-Count', '5'], 'Did you mean "--count"?'],
    [['/count:5'], 'Did you mean "--count"?'],
    [['–seed', '5'], 'Did you mean "--seed"?'],
    [['Other'], 'put a path that has spaces in double quotes'],
  ];
  for (const [flags, message] of refused)
    it(`refuses ${JSON.stringify(flags)}`, () =>
      expect(() => read(...flags)).to.throw(FixtureError, message));
});
