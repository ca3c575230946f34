import { clamp } from '../../src-engine/dsp/units'
import { studio } from '../studio/studio.svelte'
import { passageAt, placesIn, rangeOf, type Passage } from './passages'
import { songView, transport } from './song-view.svelte'

/** A pointer that moves fewer pixels than this has clicked, not dragged. */
const DRAG_PIXELS = 8

/**
 * Seeking and looping in a view of the song: a click goes to a place, and a drag loops the places that it covers.
 * The arrow keys step through the song, and with Shift they lengthen or shorten the loop. Home and End go
 * to the first and last place.
 */
export class LoopSelection {
  private drag = $state<{ from: number; to: number; x: number; y: number; hasMoved: boolean } | null>(null)

  constructor(
    private readonly passages: () => readonly Passage[],
    private readonly placeAt: (event: PointerEvent) => number | null,
  ) {}

  /** The places of the drag, or else those of the loop. */
  readonly marked: ReadonlySet<number> = $derived.by(() => {
    const { drag } = this
    const { song } = studio.state
    const range = drag?.hasMoved ? rangeOf(this.passages(), drag.from, drag.to, 0) : song?.loop && song.range
    return range ? placesIn(this.passages(), range) : placesIn([], { start: 0, end: 0 })
  })

  get isDragging(): boolean {
    return this.drag !== null
  }

  readonly handlers = {
    onpointerdown: (event: PointerEvent & { currentTarget: HTMLElement }) => {
      const place = event.button === 0 ? this.placeAt(event) : null
      if (place === null) return
      event.currentTarget.setPointerCapture(event.pointerId)
      this.drag = { from: place, to: place, x: event.clientX, y: event.clientY, hasMoved: false }
    },
    onpointermove: (event: PointerEvent) => {
      const { drag } = this
      if (!drag) return
      drag.to = this.placeAt(event) ?? drag.to
      drag.hasMoved ||= Math.hypot(event.clientX - drag.x, event.clientY - drag.y) > DRAG_PIXELS
    },
    onpointerup: () => {
      const { drag } = this
      this.drag = null
      const range =
        drag && rangeOf(this.passages(), drag.from, drag.hasMoved ? drag.to : drag.from, songView.position)
      if (range && drag.hasMoved) transport({ range, loop: true, position: range.start })
      else if (range) this.seek(range.start)
    },
    onpointercancel: () => (this.drag = null),
    onkeydown: (event: KeyboardEvent) => {
      const step = { ArrowLeft: -1, ArrowRight: 1, Home: -Infinity, End: Infinity }[event.key]
      if (!step) return
      event.preventDefault()
      if (event.shiftKey && Number.isFinite(step)) return this.resizeLoop(step)
      const passages = this.passages()
      const index = clamp(passageAt(passages, songView.position) + step, 0, passages.length - 1)
      if (passages[index]) this.seek(passages[index].time)
    },
  }

  /** Going to a place outside the loop ends the loop. */
  private seek(position: number): void {
    const range = studio.state.song?.range
    const leaves = range && (position < range.start || position >= range.end)
    transport({ position, ...(leaves && { range: null, loop: false }) })
  }

  private resizeLoop(step: number): void {
    const passages = this.passages()
    const range = studio.state.song?.range
    const first = passageAt(passages, range?.start ?? songView.position)
    const last = passages[range ? Math.max(first, passageAt(passages, range.end - 0.01) + step) : first]
    if (last) transport({ range: { start: passages[first].time, end: last.end }, loop: true })
  }
}
