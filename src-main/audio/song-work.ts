/** Measured on a slow machine, with room to spare. The first song also has the fingering compiled. */
const LEAST_MS = 80
const MS_AN_EVENT = 0.025

/** How long the audio process may need to take a song in, or to finger it anew. */
export const songWorkMs = (events: number): number => (events > 0 ? LEAST_MS + MS_AN_EVENT * events : 0)
