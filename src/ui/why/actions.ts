// The one list of one-click questions. The inspector, pin cards and the command search draw on it.
// It is loaded with the inspector, so an action fetches whatever is heavy with import().

import type { Action } from './action';

export const ACTIONS: Action[] = [
  // Against a reference

  // Structure

  // Waves

  // Places and runs

  // Listening
];
