<!-- A panel that covers the lower controls. The instrument stays visible and playable above it. -->
<script lang="ts">
  import X from '@lucide/svelte/icons/x'
  import { Dialog } from 'bits-ui'
  import type { Snippet } from 'svelte'
  import { studio } from '../studio/studio.svelte'
  import { ui } from '../studio/ui.svelte'
  import IconButton from './IconButton.svelte'

  interface Props {
    title: string
    /** `lead` is shown beside the title, and `actions` at the far end of the header. */
    lead?: Snippet
    actions?: Snippet
    children: Snippet
  }
  const { title, lead, actions, children }: Props = $props()
  let drawer = $state<HTMLElement>()

  function onOpenAutoFocus(event: Event) {
    event.preventDefault()
    drawer?.focus()
  }

  // While a controller or a switch is being learnt, Escape ends only that.
  function onEscapeKeydown(event: KeyboardEvent) {
    const { learn, switches } = studio.state
    if (ui.choosingControl || learn.waiting || switches.waiting) event.preventDefault()
  }
</script>

<Dialog.Root open onOpenChange={() => ui.close()}>
  <Dialog.Content
    {onOpenAutoFocus}
    {onEscapeKeydown}
    onCloseAutoFocus={(event) => event.preventDefault()}
    trapFocus={false}
    preventScroll={false}
    preventOverflowTextSelection={false}
    interactOutsideBehavior="ignore"
  >
    {#snippet child({ props })}
      <div {...props} bind:this={drawer} class="drawer" aria-modal="false">
        <div class="head row">
          <div class="title"><Dialog.Title level={2}>{title}</Dialog.Title></div>
          <div class="row grow">{@render lead?.()}</div>
          {@render actions?.()}
          <IconButton icon={X} label="Close" onclick={() => ui.close()} />
        </div>
        <div class="body">{@render children()}</div>
      </div>
    {/snippet}
  </Dialog.Content>
</Dialog.Root>

<style>
  .drawer {
    position: absolute;
    inset: 0;
    display: grid;
    grid-template: 2.9rem minmax(0, 1fr) / 100%;
    border-top: 1px solid #000;
    outline: none;
    background: var(--panel);
  }
  .head {
    padding: 0 calc(var(--gutter) - 0.35rem) 0 var(--gutter);
    border-bottom: 1px solid var(--line);
    background: linear-gradient(#27231f, #211e1b);
    box-shadow: inset 0 1px #ffffff0d;
  }
  .title {
    margin-right: 0.75rem;
    font-size: var(--text-l);
    font-weight: 620;
    white-space: nowrap;
  }
  .body {
    padding: 0.8rem var(--gutter);
    overflow-y: auto;
  }
</style>
