/** Says what a long task is doing, on standard error: in place on a terminal, and now and then in a log. */
export class Progress {
  private readonly inPlace = process.stderr.isTTY;
  private readonly interval = this.inPlace ? 100 : 2000;
  private next = Date.now() + 500;

  show(activity: string): void {
    if (Date.now() < this.next) return;
    this.next = Date.now() + this.interval;
    process.stderr.write(this.inPlace ? `\r\x1b[K${activity}` : `${activity}\n`);
  }

  clear(): void {
    if (this.inPlace) process.stderr.write('\r\x1b[K');
  }
}
