import { InputError, isInputError } from '../core/model/input-error';

const DENIED =
  'The browser does not let this page store anything. ' +
  'Leave private browsing, allow site data, or open Eddyscope over https or on localhost.';

export function isNamed(error: unknown, ...names: string[]): boolean {
  return error instanceof Error && names.includes(error.name);
}

export function diskFull(): InputError {
  return new InputError(
    'The browser has no more disk space for Eddyscope. ' +
      'Delete outputs, free some under Stored projects, or make room on the disk.',
  );
}

/** Told by its words, which are all that is left of an error from another thread. */
export function isDenial({ message }: InputError): boolean {
  return message === DENIED;
}

/** Why the browser would not store something, for the user. */
export function refusal(error: unknown): InputError {
  if (isInputError(error)) return error;
  if (isNamed(error, 'QuotaExceededError')) return diskFull();
  // Where storage is withheld altogether, its interfaces are simply missing.
  if (isNamed(error, 'SecurityError', 'NotAllowedError', 'TypeError', 'ReferenceError')) {
    return new InputError(DENIED, { cause: error });
  }
  return new InputError(
    `The browser’s storage failed (${error instanceof Error ? error.message : error}). ` +
      'Check that the disk has room and that site data is allowed.',
    { cause: error },
  );
}
