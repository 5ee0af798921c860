/** An estimate from the first moments would only jump about. */
const SETTLING_MS = 1000;

/** A job's progress, by a clock that runs only while the job does. */
export class Meter {
  fraction: number | null = null;
  secondsLeft: number | null = null;
  #banked = 0;
  #since: number | undefined;
  #stageBegan = 0;

  get milliseconds(): number {
    return this.#banked + (this.#since === undefined ? 0 : performance.now() - this.#since);
  }

  run(running: boolean): void {
    this.#banked = this.milliseconds;
    this.#since = running ? performance.now() : undefined;
  }

  /** A count of none done begins a new stage. */
  advance(done: number, total: number): void {
    if (done === 0) this.#stageBegan = this.milliseconds;
    const spent = this.milliseconds - this.#stageBegan;
    this.fraction = total > 0 ? done / total : null;
    this.secondsLeft =
      spent > SETTLING_MS && done > 0 ? (spent * (total - done)) / done / 1000 : null;
  }
}
