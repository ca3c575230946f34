import { BaseSequencer } from 'vitest/node'

/** The audio process's flood test is left for last, because the memory that it measures grows on a busy machine. */
const SLOWEST = /\/(player\/flood|fit\/fit|main-uses|looks|electron\/window)\.test\.ts$/

const isSlow = ({ moduleId }) => Number(SLOWEST.test(moduleId))

/**
 * Starts each project's slowest files first, so that no worker is left to run one alone at the end. Without the times
 * of an earlier run, Vitest goes by the size of the files.
 */
export class SlowestFirst extends BaseSequencer {
  async sort(files) {
    const sorted = await super.sort(files)
    const projects = [...new Set(sorted.map(({ project }) => project))]
    return sorted.sort(
      (a, b) => projects.indexOf(a.project) - projects.indexOf(b.project) || isSlow(b) - isSlow(a),
    )
  }
}
