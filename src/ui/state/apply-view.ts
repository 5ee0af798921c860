// A view may have been kept with another case's data, so whatever does not fit is passed over.

import type { ViewState } from '../../core/project/view-state';
import { GraphSettings } from './graph-settings.svelte';
import { applyChoices } from './apply-choices';
import { Display } from './display.svelte';
import type { Entry } from './entry.svelte';
import type { Look } from './look.svelte';

export function applyView(entry: Entry, view: ViewState): void {
  const { display, companions } = entry;
  Object.assign(display, new Display().settings, structuredClone(view.display));
  display.moveCamera(view.camera ?? null);
  display.limits.clear();
  for (const [key, [min, max]] of view.limits ?? []) display.limits.set(key, { min, max });
  applyLook(entry.look, view.look);
  entry.graphs.settings = { ...new GraphSettings().settings, ...view.graphs };
  entry.compared = view.compared;
  entry.isContext = view.context ?? true;
  for (const question of view.settled ?? []) entry.settled.add(question);
  companions.clear();
  for (const { node } of view.companions ?? []) if (node !== entry.id) companions.add(node);

  if (entry.exploration) applyChoices(entry.exploration, view);
  else entry.openingView = view;
}

export function applyLook(look: Look, settings: ViewState['look']): void {
  Object.assign(look, structuredClone({ ...look.defaults, ...settings }));
}
