import type { EngineView, Gesture } from '../../src-engine/events'

/**
 * The chord that is held and whether the pattern plays. The engine has both; this keeps what a new engine would need.
 *
 *     accompaniment.follow(chunk.view)
 *     for (const gesture of accompaniment.resume()) audio.send(gesture)
 */
export class Accompaniment {
  private chord: EngineView['chord'] = null
  private running = false

  follow({ chord, step, song }: EngineView): void {
    this.running = step !== null
    // The chord in view may be a song's own, which is not the user's to hold.
    if (!song || this.running) this.chord = chord
  }

  /** A gesture counts at once, since there may be no engine to show it. */
  heed(gesture: Gesture): void {
    if (gesture.type === 'chord') this.chord = gesture.chord
    else if (gesture.type === 'groove') this.running = gesture.on
    else if (gesture.type === 'panic') this.running = false
  }

  resume(): Gesture[] {
    return [
      { type: 'chord', chord: this.chord },
      { type: 'groove', on: this.running },
    ]
  }
}
