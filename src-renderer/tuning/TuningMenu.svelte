<!-- Chooses a tuning from a list, or by typing its name or its notes. -->
<script lang="ts">
  import ChevronDown from '@lucide/svelte/icons/chevron-down'
  import { DropdownMenu } from 'bits-ui'
  import {
    openNotes,
    parseTuning,
    stringNames,
    tuningName,
    tuningsFor,
  } from '../../src-engine/music/tuning/tunings'
  import ChoiceList from '../controls/ChoiceList.svelte'
  import InlineField from '../controls/InlineField.svelte'
  import { studio } from '../studio/studio.svelte'
  import { ui } from '../studio/ui.svelte'

  const ROWS = 10
  const name = $derived(
    studio.state.preset.microtuning?.name ?? tuningName(openNotes(studio.instrument)) ?? 'Custom',
  )
  const { differences } = $derived(studio.state.ownSetup)
  const tunings = $derived(tuningsFor(studio.instrument))

  const letters = (notes: number[]) => stringNames(notes).join(' ').replace(/\d/g, '')
  /** Octaves are shown only where an earlier tuning in the list has the same letters. */
  const notesText = (notes: number[]) =>
    tunings.find((first) => letters(first.notes) === letters(notes))?.notes === notes
      ? letters(notes)
      : stringNames(notes).join(' ')

  let chosen: 'typing' | 'panel' | null = null
  let typing = $state(false)

  // The field or the panel appears after the menu has closed, so that the menu does not take the focus back.
  function onCloseAutoFocus(event: Event) {
    if (chosen === 'typing') event.preventDefault()
    if (chosen === 'panel') setTimeout(() => ui.open('sound', 'Instrument'))
    typing ||= chosen === 'typing'
    chosen = null
  }

  function tuneTo(typed: string | null) {
    typing = false
    if (!typed?.trim()) return
    try {
      void studio.send({ type: 'tune', notes: parseTuning(typed, studio.instrument) })
    } catch (error) {
      ui.toast(`${(error as Error).message.replace(/^t/, 'T')}.`, { error: true })
    }
  }
</script>

{#if typing}
  <InlineField label="Name or notes of a tuning" text="" onfinish={tuneTo} />
{:else}
  <DropdownMenu.Root>
    <DropdownMenu.Trigger class="button select" aria-label="Tuning: {name}" title="Tuning">
      <span class="truncate">{name}</span><ChevronDown />
    </DropdownMenu.Trigger>
    <ChoiceList class="tuning-menu" aria-label="Tuning" {onCloseAutoFocus}>
      <DropdownMenu.RadioGroup
        value={name}
        class="tunings"
        style="--rows: {Math.min(ROWS, tunings.length || 1)}"
      >
        {#each tunings as tuning (tuning.name)}
          <DropdownMenu.RadioItem
            class="menu-item"
            value={tuning.name}
            data-selected={tuning.name === name ? '' : undefined}
            onSelect={() => studio.send({ type: 'tune', notes: tuning.notes })}
          >
            <span>{tuning.name}</span>
            <small>{notesText(tuning.notes)}</small>
          </DropdownMenu.RadioItem>
        {/each}
      </DropdownMenu.RadioGroup>
      <DropdownMenu.Separator class="menu-separator" />
      <DropdownMenu.Item class="menu-item" onSelect={() => (chosen = 'typing')}>
        <span>Type a tuning…</span><small>Such as Eb standard, 7-string or CGDAEG</small>
      </DropdownMenu.Item>
      <DropdownMenu.Item class="menu-item" onSelect={() => (chosen = 'panel')}>
        <span>Scales and strings…</span><small>
          A4 = {Math.round(studio.value('tuning.a4') * 10) / 10} Hz
        </small>
      </DropdownMenu.Item>
      {#if differences.length > 0}
        <DropdownMenu.Item class="menu-item" onSelect={() => studio.send({ type: 'preset.useOwnSetup' })}>
          <span>Use the preset’s own {new Intl.ListFormat('en-GB').format(differences)}</span>
        </DropdownMenu.Item>
      {/if}
    </ChoiceList>
  </DropdownMenu.Root>
{/if}

<style>
  :global(.menu.tuning-menu) {
    max-width: none;
    white-space: nowrap;
  }
  :global(.tuning-menu .tunings) {
    display: grid;
    grid: repeat(var(--rows), auto) / auto-flow 1fr;
    column-gap: 0.8rem;
  }
  small {
    font-size: var(--text-xs);
    opacity: 0.8;
  }
</style>
