<script lang="ts">
  import Section from '../controls/Section.svelte';
  import type { Production } from '../scene/production.svelte';
  import { workspace } from '../state/workspace.svelte';
  import ActorSection from './ActorSection.svelte';
  import SceneSection from './SceneSection.svelte';

  let { production }: { production: Production } = $props();

  const { entry } = $derived(production.lead);
  const others = $derived(
    workspace.entries.filter(
      (other) =>
        other !== entry && other.dataset.points.mesh && (other.isGeometry || !production.rival),
    ),
  );
  /** A run that is compared with this one is drawn as this one is, if it can be. */
  const actors = $derived(
    production.actors.filter(({ look, exploration }) => look === exploration.entry.look),
  );
</script>

<aside class="side-pane" aria-label="View settings">
  <SceneSection {production} />
  {#if others.length > 0}
    <Section title="Show with it">
      <div>
        {#each others as other (other)}
          <label class="row" title="Draws it in this scene, in the same band and at the same time">
            {#if other.isGeometry}
              <input type="checkbox" bind:checked={other.isContext} />
            {:else}
              <input
                type="checkbox"
                bind:checked={
                  () => entry.companions.has(other.id),
                  (shown) => workspace.pair(entry, other, shown)
                }
              />
            {/if}
            {other.dataset.name}
          </label>
        {/each}
      </div>
    </Section>
  {/if}
  {#each actors as actor (actor.exploration)}<ActorSection {production} {actor} />{/each}
</aside>

<style>
  label {
    padding-block: 2px;
    overflow-wrap: anywhere;
  }
</style>
