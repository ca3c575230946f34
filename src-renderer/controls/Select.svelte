<script lang="ts" generics="Value">
  import ChevronDown from '@lucide/svelte/icons/chevron-down'
  import { DropdownMenu } from 'bits-ui'
  import type { Snippet } from 'svelte'
  import ChoiceList from './ChoiceList.svelte'

  interface Props {
    label: string
    /** What the closed control says. */
    text: string
    options: readonly { value: Value; name: string; note?: string }[]
    onchange: (value: Value) => void
    quiet?: boolean
    /** Drawn beside the name of each option. */
    picture?: Snippet<[value: Value]>
  }
  const { label, text, options, onchange, quiet = false, picture }: Props = $props()
</script>

<DropdownMenu.Root>
  <DropdownMenu.Trigger class={['button select', { quiet }]} aria-label="{label}: {text}" title={label}>
    <span class="truncate">{text}</span><ChevronDown />
  </DropdownMenu.Trigger>
  <ChoiceList aria-label={label}>
    <DropdownMenu.RadioGroup value={text}>
      {#each options as { value, name, note }, index (index)}
        <DropdownMenu.RadioItem
          class="menu-item"
          value={name}
          data-selected={name === text ? '' : undefined}
          onSelect={() => onchange(value)}
        >
          <span class="truncate">{name}</span>
          {#if note}<small class="truncate">{note}</small>{/if}
          {@render picture?.(value)}
        </DropdownMenu.RadioItem>
      {/each}
    </DropdownMenu.RadioGroup>
  </ChoiceList>
</DropdownMenu.Root>

<style>
  :global(.button.select) {
    flex: 0 1 auto;
    justify-content: space-between;
    min-width: 0;
    max-width: 100%;
    padding-right: 0.4rem;
  }
  small {
    font-size: var(--text-xs);
    opacity: 0.8;
  }
</style>
