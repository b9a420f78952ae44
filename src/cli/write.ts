import type { Format } from './arguments';
import type { Output } from './output';
import { failedTo } from './problems';
import { Progress } from './progress';
import type { Records } from './records';

export interface Batch {
  readonly start: number;
  readonly count: number;
  readonly format: Format;
}

/** What a pipe holds. No more than this, and one record, is ever waiting to be written. */
const CHUNK_LENGTH = 64 * 1024;
/** Records that are slow to make go out before they fill a chunk. */
const CHUNK_MS = 500;

export async function writeRecords(records: Records, batch: Batch, output: Output): Promise<void> {
  const { start, count, format } = batch;
  if (count === 0 && format === 'json') await output.write('[]\n');
  const progress = new Progress(count);
  try {
    for (let done = 0; done < count;) {
      const due = performance.now() + CHUNK_MS;
      let chunk = '';
      try {
        do {
          chunk += lineOf(records.at(start + done), done, batch);
        } while (++done < count && chunk.length < CHUNK_LENGTH && performance.now() < due);
      } catch (error) {
        // The records before it are good, so a run can go on from the number in the message.
        await output.write(chunk);
        throw failedTo(`Record ${start + done}`, error);
      }
      if (output.isTerminal) progress.erase();
      if (!(await output.write(chunk))) return;
      if (done < count) progress.show(done);
    }
  } finally {
    progress.erase();
  }
}

function lineOf(record: unknown, position: number, { count, format }: Batch): string {
  const json = JSON.stringify(record ?? null);
  if (format === 'ndjson') return `${json}\n`;
  return `${position === 0 ? '[\n' : ''}  ${json}${position === count - 1 ? '\n]' : ','}\n`;
}
