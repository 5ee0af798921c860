/**
 * A fault in the user's files or settings rather than in the program. The message is shown as it
 * is, so it gives the file and place, the cause, and a way forward.
 */
export class InputError extends Error {
  override name = 'InputError';
}

/** `place` is, for instance, "line 12" or "byte 640". */
export function fileError(path: string, cause: string, remedy: string, place?: string): InputError {
  return new InputError(`${path}${place ? `, ${place}` : ''}: ${cause} ${remedy}`);
}

/** Errors lose their class on the way between threads, but keep their name. */
export function isInputError(error: unknown): error is InputError {
  return error instanceof Error && error.name === 'InputError';
}
