const ERASE_LINE = '\r\x1b[K';
const REDRAW_MS = 100;

/** One line on standard error that is redrawn in place. It does nothing unless that is a terminal. */
export class Progress {
  private drawnAt: number | undefined;

  constructor(private readonly total: number) {}

  show(done: number): void {
    const now = performance.now();
    if (!process.stderr.isTTY || now - (this.drawnAt ?? -Infinity) < REDRAW_MS) return;
    this.drawnAt = now;
    const [part, whole] = [done, this.total].map((count) => count.toLocaleString('en-US'));
    process.stderr.write(
      `${ERASE_LINE}${part} of ${whole} records (${Math.floor((100 * done) / this.total)}%)`,
    );
  }

  erase(): void {
    if (this.drawnAt !== undefined) process.stderr.write(ERASE_LINE);
    this.drawnAt = undefined;
  }
}
