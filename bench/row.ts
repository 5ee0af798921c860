/** One line of the benchmark's table. */
export interface Row {
  work: string;
  /** With its unit: "1.25 s", "480 M samples/s". */
  ours: string;
  /** Left out where the peer is not installed. `ratio` is how many times faster we are. */
  peer?: { name: string; theirs: string; ratio: number };
  /** In bytes. */
  peakMemory?: { ours: number; theirs?: number };
}

export function seconds(time: number): string {
  return time < 1 ? `${(1000 * time).toPrecision(3)} ms` : `${time.toPrecision(3)} s`;
}

/** Fails the benchmark: a fast wrong answer is no result. */
export function requireAgreement(what: string, difference: number, tolerance: number): void {
  if (!(difference <= tolerance))
    throw new Error(`${what} differ by ${difference}, and ${tolerance} is allowed.`);
}
