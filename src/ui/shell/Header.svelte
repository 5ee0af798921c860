<script lang="ts">
  import Commands from './Commands.svelte';
</script>

<header class="row">
  <img src="icon.svg" alt="" width="22" height="22" />
  <h1 class="collapsible">Eddyscope</h1>
  <Commands />
</header>

<style>
  header {
    gap: 2px;
    height: var(--bar-height);
    padding: 0 10px 0 14px;
    border-bottom: 1px solid var(--line);
  }

  h1 {
    margin: 0 14px 0 7px;
    font-size: 14px;
    font-weight: 650;
    letter-spacing: -0.01em;
  }
</style>
