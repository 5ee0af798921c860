import type { Component } from 'svelte';
import type { Exploration } from '../state/exploration.svelte';
import { messages } from '../services/messages.svelte';
import type { Pin } from '../state/pins.svelte';

/** A question that one click answers, from the band and the pin that are on screen. */
export interface Action {
  /** Two or three words. */
  label: string;
  /** The question that it answers, in a line. */
  help: string;
  icon: Component<{ size: number }>;
  /** It belongs on each pin's card. The command search gives it the latest pin. */
  needsPin?: boolean;
  /** Seldom asked, so it is in a menu and has no button. */
  rare?: boolean;
  /** For one that is switched on and off. Reactive. */
  isOn?(exploration: Exploration): boolean;
  /** Whether it has any meaning for this dataset. It is not shown otherwise. */
  suits(exploration: Exploration): boolean;
  /** What the user must do first, if anything. Reactive. */
  objection?(exploration: Exploration, pin?: Pin): string | undefined;
  /** Resolves when the answer is on screen. */
  run(exploration: Exploration, pin?: Pin): unknown;
}

export function objectionTo(
  action: Action,
  exploration: Exploration,
  pin?: Pin,
): string | undefined {
  return action.needsPin && !pin ? 'Pin a point first.' : action.objection?.(exploration, pin);
}

export async function runAction(
  action: Action,
  exploration: Exploration,
  pin?: Pin,
): Promise<void> {
  try {
    await action.run(exploration, pin);
  } catch (error) {
    messages.report(`${action.label} failed`, error);
  }
}

/** Signals over time, as opposed to statistics, levels or a few frames. */
export function hasSignals({ choices, dataset }: Exploration): boolean {
  return choices.segmentation !== null && !dataset.timeless;
}

/** Why the signals cannot be analysed in frequency, if they cannot. */
export function needsSpectrum({ choices, silence }: Exploration): string | undefined {
  if (silence) return silence;
  return choices.step === null ? 'Give the time step first.' : undefined;
}
