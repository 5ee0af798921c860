<script lang="ts">
  import type { Option } from '../../core/analysis/parameter';
  import type { ControlProps } from './control';
  import TextControl from './TextControl.svelte';

  interface Props extends ControlProps {
    options: Option[];
    /** The entry that opens a field for free text, and the text that it starts with. */
    other?: Option;
  }

  let { id, label, value, invalid, onchange, options, other }: Props = $props();

  /** Keeps the field open while it is momentarily empty, when `value` is the default again. */
  let typing = $state(false);
  const isOther = $derived(typing || !options.some((option) => option.value === value));
</script>

<select
  {id}
  aria-invalid={invalid}
  bind:value={() => (isOther ? other?.value : value), (chosen) => onchange(chosen ?? '')}
>
  {#each other ? [...options, other] : options as option (option.value)}
    <option value={option.value}>{option.label}</option>
  {/each}
</select>
{#if other && isOther}
  <div onfocusin={() => (typing = true)} onfocusout={() => (typing = false)}>
    <TextControl label="{label}, typed" {value} {invalid} {onchange} />
  </div>
{/if}

<style>
  div {
    grid-column: 2;
  }

  select[aria-invalid='true'] {
    border-color: var(--fault);
  }
</style>
