<script lang="ts">
  import type { Settings } from '../../core/analysis/parameter';
  import { pointCount } from '../../core/model/points';
  import { defaultScalar, scalarsOf } from '../../core/model/scalar';
  import Dialog from '../controls/Dialog.svelte';
  import NumberField from '../controls/NumberField.svelte';
  import type { Exploration } from '../state/exploration.svelte';
  import { messages } from '../services/messages.svelte';
  import { askAgainst } from './ask-against';
  import { holdersOfReferences, QUESTIONS } from './questions';
  import type { Question } from './questions';

  let { exploration, onclose }: { exploration: Exploration; onclose(): void } = $props();

  /** Beyond this, and on a mesh, a point is chosen by its number. */
  const MOST_LISTED = 200;

  const holders = $derived(holdersOfReferences(exploration));
  let holder = $derived(holders.find(({ dataset }) => !dataset.points.mesh) ?? holders[0]);
  const { dataset } = $derived(holder);
  const isOwn = $derived(holder === exploration.entry);
  const count = $derived(pointCount(dataset.points));
  const scalars = $derived(scalarsOf(dataset));
  let point = $derived(holder.exploration?.pins.list.at(0)?.point ?? 0);
  let variable = $derived.by(() => {
    const others = scalars.filter(({ name }) => !isOwn || name !== exploration.choices.scalar.name);
    return defaultScalar(others).name;
  });
  let delay = $state(0);

  const numberOf = (index: number): number => dataset.numbers?.[index] ?? index;
  const indexOf = (number: number): number => dataset.numbers?.indexOf(number) ?? number;
  const nameOf = (index: number): string =>
    (dataset.points.mesh ? undefined : dataset.points.names?.[index]) ?? `Point ${numberOf(index)}`;

  function checkNumber(number: number): string {
    const index = indexOf(number);
    return Number.isInteger(index) && index >= 0 && index < count ? '' : 'There is no such point.';
  }

  function ask(question: Question): void {
    const settings: Settings = { reference: String(numberOf(point)), referenceVariable: variable };
    const { step = dataset.time.step, density = null } = holder.exploration?.choices ?? {};
    if (delay !== 0) settings.delay = String(delay);
    if (!isOwn) settings.with = holder.id;
    // What the user has said of that dataset holds here too.
    if (!isOwn && step !== dataset.time.step) settings.referenceStep = String(step);
    if (!isOwn && density !== null && exploration.choices.density !== null)
      settings.referenceKinematic = 'true';
    const name = count > 1 ? nameOf(point) : isOwn ? variable : `${dataset.name} ${variable}`;
    askAgainst(exploration, question, { name, settings, step }).catch((error) =>
      messages.report(`${question.label} failed`, error),
    );
    onclose();
  }
</script>

<Dialog title="Against a channel" {onclose}>
  <div class="dialog-form">
    <p class="soft">
      Compares {exploration.choices.scalar.name} of {exploration.dataset.name} with a reference, over
      the time that they share, at {exploration.choices.bandLabel}.
    </p>
    <div class="fields">
      <label>
        <span>Dataset</span>
        <select bind:value={holder}>
          {#each holders as one (one.id)}<option value={one}>{one.dataset.name}</option>{/each}
        </select>
      </label>
      {#if dataset.points.mesh || count > MOST_LISTED}
        <span>Point number</span>
        <NumberField
          label="Point number"
          value={numberOf(point)}
          digits={12}
          size={9}
          check={checkNumber}
          onchange={(number) => (point = indexOf(number))}
        />
      {:else if count > 1}
        <label>
          <span>Channel</span>
          <select bind:value={point}>
            {#each { length: count }, index (index)}
              <option value={index}>{nameOf(index)}</option>
            {/each}
          </select>
        </label>
      {/if}
      <label>
        <span>Variable</span>
        <select bind:value={variable}>
          {#each scalars as { name } (name)}<option>{name}</option>{/each}
        </select>
      </label>
      <span title="How much later things reach the reference">Delay to take out</span>
      <NumberField
        label="Delay to take out"
        unit="s"
        digits={9}
        size={9}
        value={delay}
        onchange={(seconds) => (delay = seconds)}
      />
    </div>
    <div class="questions">
      {#each QUESTIONS as question (question.name)}
        <button class="button" title={question.help} onclick={() => ask(question)}>
          <question.icon size={14} />{question.label}
        </button>
      {/each}
    </div>
    <div class="row">
      <span class="spacer"></span>
      <button class="button quiet" onclick={onclose}>Cancel</button>
    </div>
  </div>
</Dialog>

<style>
  .fields {
    display: grid;
    grid-template-columns: 130px minmax(0, 1fr);
    align-items: center;
    gap: 8px;
  }

  .fields > :global(:has(input)) {
    justify-self: start;
  }

  label {
    display: contents;
  }

  .questions {
    display: grid;
    grid-template-columns: repeat(auto-fit, minmax(128px, 1fr));
    gap: 6px;
    margin-top: 4px;
  }
</style>
