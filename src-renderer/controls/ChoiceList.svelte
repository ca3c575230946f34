<!-- The content of a menu of choices. It opens at the item that has `data-selected`, and typing a name goes to it. -->
<script lang="ts">
  import { DropdownMenu } from 'bits-ui'

  /** A longer pause between two keys begins a new name. */
  const TYPING_PAUSE_MS = 1000

  const { children, class: className, ...rest }: DropdownMenu.ContentProps = $props()
  let menu = $state<HTMLElement | null>(null)
  let typed = ''
  let typedAtMs = 0

  function onOpenAutoFocus(event: Event) {
    const selected = menu?.querySelector<HTMLElement>('[data-selected]')
    if (!selected) return
    event.preventDefault()
    requestAnimationFrame(() => selected.focus())
  }

  // The library's own search ends at a space, which chooses the item that has the focus.
  function onkeydowncapture(event: KeyboardEvent) {
    if (event.key.length > 1 || event.ctrlKey || event.metaKey || event.altKey) return
    if (event.timeStamp - typedAtMs > TYPING_PAUSE_MS) typed = ''
    if (event.key === ' ' && !typed) return
    typed += event.key.toLowerCase()
    typedAtMs = event.timeStamp
    if (!typed.includes(' ')) return
    event.preventDefault()
    event.stopPropagation()
    const items = [...(menu?.querySelectorAll<HTMLElement>('[role^=menuitem]') ?? [])]
    items.find((item) => item.textContent.trim().toLowerCase().startsWith(typed))?.focus()
  }
</script>

<DropdownMenu.Portal>
  <DropdownMenu.Content
    bind:ref={menu}
    class={['menu', className]}
    align="start"
    sideOffset={4}
    collisionPadding={8}
    {onOpenAutoFocus}
    {onkeydowncapture}
    {...rest}
  >
    {@render children?.()}
  </DropdownMenu.Content>
</DropdownMenu.Portal>
