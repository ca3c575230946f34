import type { BaseSequencer } from 'vitest/node'

export class SlowestFirst extends BaseSequencer {}
