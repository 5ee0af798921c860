import { tick } from 'svelte';

/** A control that leaves the page takes the focus with it. This then gives it to `heir`. */
export async function rescueFocus(heir: HTMLElement | null | undefined): Promise<void> {
  await tick();
  if (document.activeElement === document.body) heir?.focus({ preventScroll: true });
}

/** For a button that is about to leave a section, whose heading then gets the focus. */
export function focusHeadingAfter({ currentTarget }: { currentTarget: HTMLElement }): void {
  void rescueFocus(currentTarget.closest('details')?.querySelector('summary'));
}
