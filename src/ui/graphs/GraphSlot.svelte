<script lang="ts">
  import type { Dataset } from '../../core/model/dataset';
  import type { Exploration } from '../state/exploration.svelte';
  import type { Comparison } from './comparison.svelte';
  import type { GraphKind } from './graph-kind';
  import { setSlot, Slot } from './slot.svelte';

  interface Props {
    exploration: Exploration;
    comparison: Comparison;
    index: number;
    kind: GraphKind;
    kinds: ReturnType<Slot['kinds']>;
  }

  let { exploration, comparison, index, kind, kinds }: Props = $props();

  // The stage offers a kind only for a dataset that has the parts that it needs.
  const parts = $derived(
    Object.fromEntries(
      (kind.needs ?? []).map((part) => [part, exploration.dataset[part]]),
    ) as Required<Dataset>,
  );

  // The stage makes a new slot for another dataset, place or kind.
  // svelte-ignore state_referenced_locally
  setSlot(new Slot(exploration, comparison, index, kind, () => kinds));
</script>

<kind.Panel {...parts} {exploration} />
