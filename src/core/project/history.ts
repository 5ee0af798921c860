const MOST_STEPS = 200;

/** A change to something that the state does not hold. */
export interface SideEffect {
  undo(): void;
  redo(): void;
}

interface Step<State> {
  /** What led from the earlier state to the later: "Remove walls". */
  label: string;
  state: State;
  effect?: SideEffect;
}

/** A state with those that can be had back. Each function returns a new history. */
export interface History<State> {
  past: Step<State>[];
  present: State;
  future: Step<State>[];
}

export function record<State>(
  history: History<State>,
  label: string,
  state: State,
  effect?: SideEffect,
): History<State> {
  const past = [...history.past, { label, state: history.present, effect }].slice(-MOST_STEPS);
  return { past, present: state, future: [] };
}

export function undo<State>(history: History<State>): History<State> {
  const { past, present, future } = history;
  const step = past.at(-1);
  if (!step) return history;
  return {
    past: past.slice(0, -1),
    present: step.state,
    future: [...future, { ...step, state: present }],
  };
}

export function redo<State>(history: History<State>): History<State> {
  return reversed(undo(reversed(history)));
}

function reversed<State>({ past, present, future }: History<State>): History<State> {
  return { past: future, present, future: past };
}
