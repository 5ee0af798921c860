<script lang="ts">
  import type { Option } from '../../core/analysis/parameter';
  import { joinNames, splitNames } from '../../core/model/typed-text';
  import type { ControlProps } from './control';

  interface Props extends ControlProps {
    options: Option[];
    unset?: string;
  }

  let { id, label, value, onchange, options, unset }: Props = $props();

  const chosen = $derived(splitNames(value));

  function toggle(name: string): void {
    onchange(
      joinNames(
        chosen.includes(name) ? chosen.filter((other) => other !== name) : [...chosen, name],
      ),
    );
  }
</script>

<div {id} class="list" role="group" aria-label={label}>
  {#each options as option (option.value)}
    {const place = $derived(chosen.indexOf(option.value))}
    <button
      type="button"
      class="button"
      aria-pressed={place >= 0}
      onclick={() => toggle(option.value)}
    >
      <span class="truncate">{option.label}</span>
      {#if place >= 0 && chosen.length > 1}<sup aria-hidden="true">{place + 1}</sup>{/if}
    </button>
  {/each}
  {#if chosen.length === 0}<i class="soft">{unset}</i>{/if}
</div>

<style>
  .list {
    display: flex;
    flex-wrap: wrap;
    align-items: center;
    gap: 4px;
    max-height: 140px;
    overflow-y: auto;
    --control-height: 24px;
  }

  button {
    gap: 2px;
    max-width: 100%;
    padding: 0 8px;
  }

  button[aria-pressed='true'] {
    border-color: var(--accent);
  }

  sup {
    align-self: start;
    font-size: 9px;
  }

  i {
    padding-left: 4px;
  }
</style>
