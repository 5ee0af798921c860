<script lang="ts">
  import { CircleHelp } from '@lucide/svelte';
  import type { Snippet } from 'svelte';
  import { positive } from '../controls/checks';
  import NumberField from '../controls/NumberField.svelte';

  interface Props {
    children: Snippet;
    label: string;
    unit: string;
    suggestion: number;
    onanswer(value: number): void;
    /** Names a button for saying that the question does not apply. */
    refusal?: string;
    onrefuse?(): void;
  }

  let { children, label, unit, suggestion, onanswer, refusal, onrefuse }: Props = $props();

  let answer = $derived(suggestion);

  function submit(event: SubmitEvent): void {
    event.preventDefault();
    onanswer(answer);
  }
</script>

<form class="question row" aria-label={label} onsubmit={submit}>
  <CircleHelp size={15} />
  <p>{@render children()}</p>
  <span class="row">
    <span class="soft">{label}</span>
    <NumberField {label} {unit} value={answer} check={positive} onchange={(to) => (answer = to)} />
    <button class="button primary">Apply</button>
    {#if refusal}<button type="button" class="button" onclick={onrefuse}>{refusal}</button>{/if}
  </span>
</form>

<style>
  .question {
    flex: none;
    flex-wrap: wrap;
    padding: 6px 12px;
    border-bottom: 1px solid var(--line);
    background: var(--caution-wash);
    --control-height: 26px;
  }

  .question > :global(svg) {
    color: var(--caution);
  }

  p {
    flex: 1 1 240px;
  }
</style>
