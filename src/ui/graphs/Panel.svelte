<script lang="ts">
  import type { Snippet } from 'svelte';
  import { legendName } from '../../viz/plots/figure';
  import GraphMenu from './GraphMenu.svelte';
  import KindChooser from './KindChooser.svelte';
  import { getSlot } from './slot.svelte';
  import type { Toggle } from './slot.svelte';

  interface Props {
    title: string;
    hint?: string;
    /** Says what the numbers are, under the title. Parts that are empty are left out. */
    caption?: (string | false | undefined)[];
    /** What only a saved figure needs to say, since the inspector shows it here. */
    method?: string;
    /** Whether the curves are named even when no others are overlaid. */
    keyed?: boolean;
    toggles?: (Toggle | null)[];
    tools?: Snippet;
    children: Snippet;
  }

  let { title, hint, caption = [], method, keyed, toggles = [], tools, children }: Props = $props();

  const slot = getSlot();
  const figure = $derived(slot.drawing?.figure);
  const keys = $derived(keyed || slot.sources.length > 1 ? (figure?.curves ?? []) : []);
  const about = $derived([...caption, ...(figure?.notes ?? [])].filter(Boolean).join(' · '));
</script>

<section aria-label={title}>
  <div class="bar row">
    <h2 class="heading" class:visually-hidden={slot.kinds().length > 1}>{title}</h2>
    {#if slot.kinds().length > 1}<KindChooser />{/if}
    <span class="hint spacer truncate">{hint}</span>
    {@render tools?.()}
    <GraphMenu
      {title}
      caption={[about, method].filter(Boolean).join(' · ')}
      toggles={toggles.filter((toggle) => toggle !== null)}
    />
  </div>
  <div class="about row small soft">
    {#each keys as curve, index (index)}
      <span class="key"><i style:background={curve.colour}></i>{legendName(curve)}</span>
    {/each}
    {#if about}<p>{about}</p>{/if}
  </div>
  <div class="body">{@render children()}</div>
</section>

<style>
  section {
    display: grid;
    grid-template: auto auto minmax(0, 1fr) / minmax(0, 1fr);
    height: 100%;
  }

  .bar {
    flex-wrap: wrap;
    gap: 2px 4px;
    min-height: 38px;
    padding: 4px 12px 0;
    font-size: 12px;
    --control-height: 26px;
  }

  h2 {
    white-space: nowrap;
  }

  .hint {
    text-indent: 8px;
    color: var(--accent);
  }

  .about {
    flex-wrap: wrap;
    gap: 0 12px;
    min-height: 17px;
    padding: 0 12px;
  }

  p {
    margin-left: auto;
  }

  .key {
    display: flex;
    align-items: center;
    gap: 5px;
    font-variant-numeric: normal;
  }

  i {
    width: 12px;
    height: 3px;
    border-radius: 2px;
  }
</style>
