<script lang="ts">
  import CircleHelp from '@lucide/svelte/icons/circle-help';
  import type { Snippet } from 'svelte';
  import { rescueFocus } from '../controls/rescue-focus';

  interface Props {
    label: string;
    children: Snippet;
    answers: Snippet;
    below?: Snippet;
    onsubmit(): void;
  }

  let { label, children, answers, below, onsubmit }: Props = $props();

  function submit(event: SubmitEvent): void {
    event.preventDefault();
    onsubmit();
  }

  function handOnFocus(form: HTMLElement): () => void {
    const stage = form.closest<HTMLElement>('[role=region]');
    return () => void rescueFocus(stage);
  }
</script>

<form class="strip row" aria-label={label} onsubmit={submit} {@attach handOnFocus}>
  <CircleHelp size={15} />
  <p>{@render children()}</p>
  <span class="row">{@render answers()}</span>
  {@render below?.()}
</form>

<style>
  .strip {
    flex: none;
    flex-wrap: wrap;
    padding: 6px 12px;
    border-bottom: 1px solid var(--line);
    background: var(--caution-wash);
    --control-height: 26px;
  }

  .strip > :global(svg) {
    color: var(--caution);
  }

  p {
    flex: 1 1 240px;
  }

  span {
    flex-wrap: wrap;
  }
</style>
