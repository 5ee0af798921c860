<script lang="ts">
  let { title, subtitle }: { title: string; subtitle?: string } = $props();

  /** A line breaks between these, and not between a number and its unit. */
  const parts = $derived(subtitle?.split(/(?<= )· /) ?? []);
</script>

<h2>{title}</h2>
{#if subtitle}
  <p class="small soft">
    {#each parts as part, index (index)}<span>{part}</span>{/each}
  </p>
{/if}

<style>
  h2 {
    font-size: var(--text-body);
    font-weight: 600;
    overflow-wrap: anywhere;
  }

  p {
    display: flex;
    flex-wrap: wrap;
    column-gap: 1em;
    overflow: clip;
  }

  span {
    position: relative;
  }

  /* In the gap, so that at the start of a line it is clipped. */
  span::before {
    content: '·' / '';
    position: absolute;
    left: -0.65em;
  }

  /* The box is then as wide as its longest line, and hides no more of the picture than it must. */
  h2,
  span {
    width: max-content;
    max-width: min(320px, 100cqw - var(--legends) - 48px);
  }
</style>
