import { tick } from 'svelte';

/** A control that leaves the page takes the focus with it. This then gives it to `heir`. */
export async function rescueFocus(heir: HTMLElement | null | undefined): Promise<void> {
  await tick();
  if (document.activeElement === document.body) heir?.focus({ preventScroll: true });
}
