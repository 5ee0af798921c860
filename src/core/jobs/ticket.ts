import type { Job } from './pool';

export type JobState = 'queued' | 'held' | 'running' | 'done' | 'failed' | 'cancelled';

export interface Submission<T> {
  label: string;
  details?: string[];
  /** The calculation that it runs, for a list of jobs to describe. */
  request?: { function: string; settings: Record<string, string> };
  /** Jobs that must be done first. If one fails or is cancelled, this one is cancelled. */
  after?: Ticket[];
  /** Starts beside the queue, and its tasks go ahead of those of queued jobs. */
  atOnce?: boolean;
  /** Work for what is on screen. It is not listed once it has ended, unless it failed. */
  fleeting?: boolean;
  /** Cancels the job. */
  signal?: AbortSignal;
  work(job: Job, ticket: Ticket): Promise<T>;
  /** Frees a result that came after the job was stopped, and so reaches nobody. */
  discard?(result: T): void;
}

/** A submitted job: how it stands, and how to steer it. */
export interface Ticket<T = unknown> {
  readonly id: number;
  label: string;
  readonly details: string[];
  readonly request: Submission<T>['request'];
  readonly fleeting: boolean;
  readonly state: JobState;
  /** Whether it is done, failed or cancelled. */
  readonly finished: boolean;
  /** It has been told to stop, and its work has not yet ended. */
  readonly stopping: boolean;
  /** From 0 to 1, or null while there is nothing to count. */
  readonly fraction: number | null;
  readonly secondsLeft: number | null;
  /** How long it has run, leaving out the time for which it waited or was held. */
  readonly milliseconds: number;
  /** Why it failed. */
  readonly error: string | null;
  /** Aborted when the job is cancelled or terminated. */
  readonly signal: AbortSignal;
  /** Rejects with `cancellation()` if the job is stopped. It may safely be ignored. */
  readonly result: Promise<T>;
  advance(done: number, total: number): void;
  log(text: string): void;
  hold(): void;
  activate(): void;
  /** Asks the job to stop, and waits for its running tasks to do so. */
  cancel(): void;
  /** Ends the job within a second, whatever its tasks are doing. */
  terminate(): void;
}
