import { InputError } from '../../../src-engine/input-error'
import { presetOfPart } from '../../../src-engine/player/song/arrangement'
import { partsOf } from '../../../src-engine/song/song'
import { tablature } from '../../../src-engine/tablature'
import { replaceFile } from '../../files/atomic'
import type { SongOptions } from '../flags/song'
import { oneLine, print, warn } from '../output/print'
import { tabSheet } from '../output/tab-sheet'
import { checkOutput } from './check-output'
import { loadSong } from './load-song'

export interface TabFlags extends SongOptions {
  json?: boolean
  output?: string
}

type LoadedSong = Awaited<ReturnType<typeof loadSong>>

const toMicroseconds = (_key: string, value: unknown): unknown =>
  typeof value === 'number' ? Math.round(value * 1e6) / 1e6 : value

function printSheets({ song, preset, playing, parts }: LoadedSong): void {
  const notes = tablature(song, preset, playing)
  const all = partsOf(song)
  const sheets = parts.map((index) => {
    const title = all.length > 1 ? `${song.title}, part ${index + 1}: ${all[index].name}` : song.title
    const own = notes.filter(({ part }) => part === index + 1)
    return tabSheet(title, own, presetOfPart(all[index], preset).instrument, process.stdout.columns || 80)
  })
  // In chords mode all that is strummed is in the first part.
  print((song.mode === 'chords' ? sheets.slice(0, 1) : sheets).join('\n\n'))
}

async function exportGuitarPro(output: string, { song, preset, playing, parts }: LoadedSong): Promise<void> {
  const [{ notate }, { writeGuitarPro }] = await Promise.all([
    import('../../../src-engine/notation'),
    import('../../../src-engine/song/alphatab/write'),
  ])
  const { score, warnings } = notate(song, preset, playing, true)
  const chosen = parts.map((index) => score.parts[index])
  if (!chosen.some(({ bars }) => bars.flat().some(({ notes }) => notes.length > 0)))
    throw new InputError(`${output} is not written, because the song has no notes`)
  const written = writeGuitarPro({ ...score, parts: chosen })
  for (const warning of [...warnings, ...written.warnings]) warn(warning)
  await replaceFile(output, (file) => file.writeFile(written.bytes))
}

export async function writeTab(path: string, options: TabFlags): Promise<void> {
  const { output, json } = options
  if (output !== undefined) {
    if (!/\.gp$/i.test(output))
      throw new InputError(`tab writes a Guitar Pro file: name it FILE.gp, not "${output}"`)
    await checkOutput('export', path, { ...options, output })
  }
  const loaded = await loadSong(path, options)
  if (output !== undefined) await exportGuitarPro(output, loaded)
  if (json)
    print(JSON.stringify({ notes: tablature(loaded.song, loaded.preset, loaded.playing) }, toMicroseconds))
  else if (output === undefined) printSheets(loaded)
  else print(`Wrote ${oneLine(output)}`)
}
