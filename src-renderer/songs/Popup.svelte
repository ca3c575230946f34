<!-- A toolbar button that opens a small panel of controls. -->
<script lang="ts">
  import { Popover } from 'bits-ui'
  import type { Component, Snippet } from 'svelte'

  interface Props {
    label: string
    icon: Component
    /** Whether something in the panel is switched on. */
    active: boolean
    children: Snippet
  }
  const { label, icon: Icon, active, children }: Props = $props()
</script>

<Popover.Root>
  <Popover.Trigger class="button quiet" style={active ? 'color: var(--accent)' : undefined}>
    <Icon />{label}
  </Popover.Trigger>
  <Popover.Portal>
    <Popover.Content
      class="menu"
      role="dialog"
      aria-label={label}
      sideOffset={4}
      collisionPadding={8}
      preventOverflowTextSelection={false}
    >
      <div class="stack">{@render children()}</div>
    </Popover.Content>
  </Popover.Portal>
</Popover.Root>

<style>
  .stack {
    gap: 0.5rem;
    padding: 0.5rem 0.6rem;
  }
</style>
