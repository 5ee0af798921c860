import { getSystemErrorMap } from 'node:util';
import { InputError, isInputError } from '../core/model/input-error';

const CLEAR_LINE = '\r\x1b[K';
const REDRAW_MS = 100;

// A failed write is reported to its own callback. Without these it would also end the process.
process.stdout.on('error', () => undefined);
process.stderr.on('error', () => undefined);

/** Settles once stdout has taken the output, so that a slow reader holds up the writer. */
export function print(output: string | Uint8Array): Promise<void> {
  progress.clear();
  return new Promise((resolve, reject) => {
    process.stdout.write(output, (error) => {
      if (!error) resolve();
      else reject(isClosedPipe(error) ? error : systemError('stdout', 'written', error));
    });
  });
}

export function isClosedPipe(error: unknown): boolean {
  return errorCode(error) === 'EPIPE';
}

export function errorCode(error: unknown): string | undefined {
  return (error as NodeJS.ErrnoException | undefined)?.code;
}

/** "out.csv cannot be written: permission denied." */
export function systemError(subject: string, action: string, error: unknown): InputError {
  const { errno, message } = error as NodeJS.ErrnoException;
  const reason = getSystemErrorMap().get(errno ?? 0)?.[1] ?? message;
  return new InputError(`${subject} cannot be ${action}: ${reason}.`);
}

/** Says something on stderr. */
export function tell(label: string, text: string): void {
  progress.clear();
  process.stderr.write(`${label}: ${printable(text)}\n`);
}

/** Only a fault in the program itself comes with a stack trace. */
export function reportFailure(error: unknown): void {
  if (isInputError(error)) tell('error', error.message);
  else tell('internal error', (error instanceof Error && error.stack) || String(error));
}

/** Names come from files, and must not be able to send commands to the terminal. */
function printable(text: string): string {
  return text.replace(/[^\P{Cc}\n]/gu, ' ');
}

/** One line on stderr, rewritten in place. It appears only on a terminal. */
class ProgressLine {
  #label = '';
  #shown = false;
  #drawnAt = 0;

  start(label: string): void {
    this.#label = label;
    this.#draw(label);
  }

  readonly advance = (done: number, total: number): void => {
    if (performance.now() - this.#drawnAt < REDRAW_MS) return;
    this.#draw(`${this.#label} ${Math.floor((100 * done) / total)}%`);
  };

  clear(): void {
    if (this.#shown) process.stderr.write(CLEAR_LINE);
    this.#shown = false;
  }

  #draw(text: string): void {
    const { isTTY, columns } = process.stderr;
    if (!isTTY || process.env.TERM === 'dumb') return;
    // A line that wraps could not be cleared.
    const line = printable(text)
      .replaceAll('\n', ' ')
      .slice(1 - (columns || 80));
    process.stderr.write(CLEAR_LINE + line);
    this.#shown = true;
    this.#drawnAt = performance.now();
  }
}

export const progress = new ProgressLine();
