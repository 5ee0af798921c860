<script lang="ts">
  import type { Snippet } from 'svelte';
  import { legendName } from '../../../viz/plots/figure';
  import { getSlot } from '../slot.svelte';
  import type { Toggle } from '../slot.svelte';
  import GraphCaption from './GraphCaption.svelte';
  import GraphMenu from './GraphMenu.svelte';
  import KindChooser from './KindChooser.svelte';

  interface Props {
    title: string;
    /** For a saved figure's title, if what is drawn is not the chosen variable. */
    quantity?: string;
    hint?: string;
    /** Says what the numbers are, under the title. Parts that are empty are left out. */
    caption?: (string | false | undefined)[];
    /** What only a saved figure needs to say, since the inspector shows it here. */
    method?: string;
    /** Whether the curves are named even when no others are overlaid. */
    keyed?: boolean;
    /** For a table, which has no axes, overlays or picture. */
    bare?: boolean;
    toggles?: (Toggle | null)[];
    tools?: Snippet;
    children: Snippet;
  }

  let {
    title,
    quantity,
    hint,
    caption = [],
    method,
    keyed,
    bare,
    toggles = [],
    tools,
    children,
  }: Props = $props();

  const slot = getSlot();
  const figure = $derived(slot.drawing?.figure);
  const hasKeys = $derived(keyed || slot.sources.length > 1);
  const keys = $derived(figure?.curves.filter(({ unlisted }) => !unlisted) ?? []);
  const basis = $derived(caption.flatMap((part) => part || []));
  const notes = $derived(figure?.notes ?? []);
  /** The end may be folded away, so first comes what could make a level wrong, then the unexpected. */
  const onScreen = $derived.by(() => {
    const { assumption } = slot.exploration.choices;
    const others = basis.filter((part) => part !== assumption);
    return [...basis.filter((part) => part === assumption), ...notes, ...others];
  });
</script>

<section aria-label={title} bind:clientWidth={slot.width}>
  <div class="bar row">
    <h2 class={['heading', { 'visually-hidden': slot.kinds().length > 1 }]}>{title}</h2>
    {#if slot.kinds().length > 1}<KindChooser />{/if}
    {#if hint}<span class="hint">{hint}</span>{/if}
    <div class="tools row">
      {@render tools?.()}
      {#if !bare}<GraphMenu
          {title}
          {quantity}
          caption={[...basis, ...notes, method].filter(Boolean).join(' · ')}
          toggles={toggles.filter((toggle) => toggle !== null)}
        />{/if}
    </div>
  </div>
  <div class="about row small soft">
    {#if hasKeys}
      <div class="keys row">
        {#each keys as curve, index (index)}
          <span class="key">
            <i class={[curve.dash, curve.style === 'dots' && 'marker']} style:color={curve.colour}
            ></i>{legendName(curve)}
          </span>
        {/each}
      </div>
    {/if}
    <GraphCaption parts={onScreen} />
  </div>
  <div class="body">{@render children()}</div>
</section>

<style>
  section {
    display: grid;
    grid-template: auto auto minmax(0, 1fr) / minmax(0, 1fr);
    height: 100%;
    container-type: inline-size;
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

  .tools {
    flex-wrap: wrap;
    justify-content: end;
    gap: inherit;
    margin-left: auto;
  }

  @container (width < 640px) {
    .hint {
      display: none;
    }
  }

  @container (width < 440px) {
    .bar {
      column-gap: 1px;
      padding-right: 4px;
      --segment-padding: 4px;
      --control-height: 24px;
    }
  }

  .about,
  .keys {
    flex-wrap: wrap;
    gap: 0 12px;
    min-height: 17px;
    line-height: 17px;
  }

  .about {
    padding: 0 12px;
    --caption-room: 200px;
  }

  /* The keys come with the curves, and here would mostly push the caption on to a line of its own. */
  @container (width < 640px) {
    .about {
      --caption-room: 100%;
    }
  }

  .body {
    position: relative;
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
    background: currentcolor;
  }

  .dash,
  .dot {
    width: 14px;
    border-radius: 0;
    background: repeating-linear-gradient(90deg, currentcolor 0 6px, transparent 0 8px);
  }

  .dot {
    background: repeating-linear-gradient(90deg, currentcolor 0 2px, transparent 0 4px);
  }

  .marker {
    width: 7px;
    height: 7px;
  }
</style>
