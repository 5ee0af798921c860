<script lang="ts">
  import type { Snippet } from 'svelte';

  interface Props {
    title: string;
    wide?: boolean;
    /** Called on Escape. The owner closes the dialog by no longer showing it. */
    onclose: () => void;
    children: Snippet;
  }

  let { title, wide, onclose, children }: Props = $props();
  const id = $props.id();

  function show(dialog: HTMLDialogElement): () => void {
    const opener = document.activeElement;
    dialog.showModal();
    // A dialog that is taken out of the page, rather than closed, does not give the focus back.
    return () => {
      if (opener instanceof HTMLElement && document.activeElement === document.body) opener.focus();
    };
  }
</script>

<dialog class={{ wide }} aria-labelledby={id} oncancel={() => onclose()} {@attach show}>
  <h2 {id}>{title}</h2>
  {@render children()}
</dialog>

<style>
  dialog {
    width: min(600px, 100vw - 24px);
    max-width: none;
    padding: 20px;
    border: 1px solid var(--line);
    border-radius: var(--radius-large);
    background: var(--panel);
    box-shadow: var(--shadow);
    color: var(--ink);
    font-size: var(--text-body);
    /* The status bar, for one, makes its own controls smaller. */
    --control-height: 28px;
  }

  .wide {
    width: min(940px, 100vw - 24px);
  }

  dialog::backdrop {
    background: #0006;
  }

  h2 {
    font-size: 16px;
    overflow-wrap: anywhere;
  }
</style>
