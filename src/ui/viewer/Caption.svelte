<script lang="ts">
  let { title, subtitle }: { title: string; subtitle?: string } = $props();

  /** A line breaks between these, and not between a number and its unit. */
  const parts = $derived(subtitle?.split(/(?<= · )/) ?? []);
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

  span {
    display: inline-block;
    white-space: pre-wrap;
  }

  /* The box is then as wide as its longest line, and hides no more of the picture than it must. */
  h2,
  span {
    width: max-content;
    max-width: min(320px, 100cqw - var(--legends) - 48px);
  }
</style>
