// The one list of one-click questions. The inspector, pin cards and the command search draw on it.
// It is loaded with the inspector, so an action fetches whatever is heavy with import().

import { COMPARE } from '../compare/action';
import { HOT_SPOTS } from '../hot-spots/action.svelte';
import { LISTEN } from '../listen/action';
import { FIND_MODES } from '../modes/action';
import type { Action } from './action';
import { AGAINST } from './against';
import { PREDICT_FAR_FIELD } from './far-field';
import { FLOW_STRUCTURES } from './flow-structures';
import { MAP_SOURCES } from './map-sources';
import { WAVE_ACTIONS } from './waves';

export const ACTIONS: Action[] = [
  // Against a reference
  ...AGAINST,

  // Structure
  FLOW_STRUCTURES,
  FIND_MODES,

  // Waves
  ...WAVE_ACTIONS,

  // Places and runs
  HOT_SPOTS,
  PREDICT_FAR_FIELD,
  COMPARE,

  // Listening
  LISTEN,

  // Far field
  MAP_SOURCES,
];
