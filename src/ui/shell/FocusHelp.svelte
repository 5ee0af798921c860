<script lang="ts">
  // A browser shows a `title` only under a mouse. This shows it to the keyboard and to a finger too.

  const DELAY_MS = 500;
  const GAP = 8;
  const FIELDS = 'input, select, textarea';

  const id = $props.id();
  let note: HTMLElement;
  let help = $state('');
  let timer: ReturnType<typeof setTimeout>;
  let described: Element | null = null;

  /** In a list of names and values, the help is on the name. */
  function helpFor(control: Element): string {
    const name = control.closest('dd')?.previousElementSibling;
    return (control.closest('[title]') ?? name)?.getAttribute('title') ?? '';
  }

  function offer({ target }: FocusEvent): void {
    if (!(target instanceof HTMLElement) || !target.matches(`:is(${FIELDS}, button):focus-visible`))
      return;
    help = helpFor(target);
    if (!help) return;
    if (help !== target.ariaLabel) (described = target).setAttribute('aria-describedby', id);
    timer = setTimeout(() => show(target), DELAY_MS);
  }

  /** Beside the side pane, where it hides none of the other settings; elsewhere, over or under. */
  function show(control: HTMLElement): void {
    if (!control.isConnected) return;
    note.showPopover();
    const { width, height } = note.getBoundingClientRect();
    const box = control.getBoundingClientRect();
    const paneLeft = control.closest('[data-side-pane]')?.getBoundingClientRect().left ?? 0;
    const [left, top] =
      paneLeft > width + 2 * GAP
        ? [paneLeft - width - GAP, box.top + (box.height - height) / 2]
        : [box.left, box.top > height + 2 * GAP ? box.top - height - GAP : box.bottom + GAP];
    note.style.left = `${Math.max(GAP, Math.min(left, innerWidth - width - GAP))}px`;
    note.style.top = `${Math.max(GAP, Math.min(top, innerHeight - height - GAP))}px`;
  }

  function hide(): void {
    clearTimeout(timer);
    note.togglePopover(false);
  }

  function withdraw(): void {
    hide();
    described?.removeAttribute('aria-describedby');
    described = null;
  }
</script>

<!-- It gives way to any key, since it may lie over what that key changes. -->
<svelte:document onfocusin={offer} onfocusout={withdraw} onkeydowncapture={hide} onwheel={hide} />

<p bind:this={note} {id} role="tooltip" popover="manual" class="small">{help}</p>

<style>
  p {
    inset: auto;
    width: max-content;
    max-width: min(280px, 100vw - 16px);
    padding: 6px 10px;
    border: 0;
    border-radius: var(--radius);
    background: var(--ink);
    box-shadow: var(--shadow);
    color: var(--panel);
    pointer-events: none;
  }
</style>
