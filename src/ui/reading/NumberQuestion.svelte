<script lang="ts">
  import type { Snippet } from 'svelte';
  import { positive } from '../controls/checks';
  import NumberField from '../controls/NumberField.svelte';
  import Strip from './Strip.svelte';

  interface Props {
    children: Snippet;
    label: string;
    unit: string;
    suggestion: number;
    check?(value: number): string;
    onanswer(value: number): void;
    /** Names a button for saying that the question does not apply. */
    refusal?: string;
    /** Refusing is the likelier answer, and so stands out. */
    doubted?: boolean;
    onrefuse?(): void;
  }

  let {
    children,
    label,
    unit,
    suggestion,
    check = positive,
    onanswer,
    refusal,
    doubted,
    onrefuse,
  }: Props = $props();

  let answer = $derived(suggestion);
</script>

<Strip {label} {children} onsubmit={() => onanswer(answer)}>
  {#snippet answers()}
    <span class="soft">{label}</span>
    <NumberField {label} {unit} {check} value={answer} onchange={(to) => (answer = to)} />
    <button class={['button', { primary: !doubted }]}>Apply</button>
    {#if refusal}<button type="button" class={['button', { primary: doubted }]} onclick={onrefuse}>
        {refusal}
      </button>{/if}
  {/snippet}
</Strip>
