const SOURCE = '^src-(engine|main|renderer)/'

/** The subfolders of each folder, lowest first. One may import only from those before it. */
const LAYERS = {
  'src-engine': ['kernels', 'dsp', 'music', 'preset', 'guitar', 'song', 'player', 'looper', 'report', 'fit'],
  'src-engine/guitar': ['string', 'hands', 'body', 'effects'],
  'src-engine/music': ['theory', 'tuning', 'rhythm', 'voicing', 'fingering'],
  'src-engine/player': ['midi', 'voices', 'modes', 'input', 'sequencer', 'sync', 'song'],
  'src-main': ['files', 'fit', 'amp-files', 'audio', 'protocol', 'studio', 'browser', 'electron', 'cli'],
}

const layerRules = Object.entries(LAYERS).flatMap(([parent, folders]) =>
  folders.slice(0, -1).map((folder, i) => ({
    name: 'layers',
    severity: 'error',
    from: { path: `^${parent}/${folder}/` },
    to: { path: `^${parent}/(${folders.slice(i + 1).join('|')})/` },
  })),
)

export default {
  forbidden: [
    { name: 'no-cycle', severity: 'error', from: {}, to: { circular: true } },
    ...layerRules,
    {
      name: 'engine-is-above-its-parts',
      severity: 'error',
      from: { path: '^src-engine/(?!fit/)[^/]+/' },
      to: { path: '^src-engine/engine.ts' },
    },
  ],
  // Imports of types count too.
  options: { includeOnly: SOURCE, tsPreCompilationDeps: true },
}
