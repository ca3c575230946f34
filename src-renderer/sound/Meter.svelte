<script lang="ts">
  import { live } from '../studio/live.svelte'

  const FLOOR_DB = -60
  const decibels = $derived(
    live.slowFrame.peak.map((peak) => Math.max(FLOOR_DB, Math.round(20 * Math.log10(peak)))),
  )
</script>

<div
  role="meter"
  aria-label="Output level in decibels"
  aria-valuemin={FLOOR_DB}
  aria-valuemax={0}
  aria-valuenow={Math.min(0, Math.max(...decibels))}
>
  {#each decibels as level, channel (channel)}
    <span class="channel"><span style:scale="1 {Math.max(0, level / FLOOR_DB)}"></span></span>
  {/each}
</div>

<style>
  div {
    display: flex;
    gap: 2px;
    height: 100%;
  }
  .channel {
    width: 0.3rem;
    background: linear-gradient(var(--record) 3%, var(--accent) 12%, var(--good) 35%);
  }
  .channel span {
    display: block;
    height: 100%;
    background: var(--raised);
    transform-origin: top;
    will-change: scale;
  }
</style>
