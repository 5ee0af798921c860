<script lang="ts">
  import type { Option } from '../../core/analysis/parameter';
  import { splitNames } from '../../core/model/typed-text';
  import { REMOVED_DATASET } from '../../core/project/brief-settings';
  import { fullName } from '../../core/project/tree';
  import { workspace } from '../state/workspace.svelte';
  import type { ControlProps } from './control';
  import ListControl from './ListControl.svelte';

  interface Props extends ControlProps {
    offered: Option[];
    most?: number;
    unset?: string;
  }

  let { offered, most, unset, ...common }: Props = $props();

  const { id, value, invalid, onchange } = $derived(common);
  // One that was chosen and is no longer offered stays in the list, so that it can be taken out.
  const options = $derived([
    ...offered,
    ...[...new Set(splitNames(value))]
      .filter((chosen) => !offered.some((option) => option.value === chosen))
      .map((chosen) => ({
        value: chosen,
        label: fullName(workspace.session.project, chosen) || REMOVED_DATASET,
      })),
  ]);
</script>

{#if options.length === 0}
  <i {id} class="soft">The project has no other dataset that suits.</i>
{:else if most === 1}
  <select {id} aria-invalid={invalid} bind:value={() => value, onchange}>
    <option value="">{unset}</option>
    {#each options as option (option.value)}
      <option value={option.value}>{option.label}</option>
    {/each}
  </select>
{:else}
  <ListControl {...common} {options} {unset} />
{/if}
