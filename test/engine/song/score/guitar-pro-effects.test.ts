import { strFromU8, strToU8, unzipSync, zipSync } from 'fflate'
import { expect, test } from 'vitest'
import { writeGuitarPro } from '../../../../src-engine/song/alphatab/write'
import { gpCurve, gpEffectBeat, gpFile } from '../../../support/guitar-pro-bytes'
import { at, line, read, scoreOf } from './scores'

const firstBeat = (song) => song.score.parts[0].bars[0][0]
const beatWith = async (fret, effects) =>
  firstBeat(await read(gpFile([{ beats: [gpEffectBeat(fret, effects)] }], { version: effects.version })))
const pointsOf = (curve) => curve.map(({ at, semitones }) => [60 * at, 2 * semitones])

// prettier-ignore
test.each([
  ['a quick release', [[0, 4], [15, 0], [60, 0]]],
  ['a late bend', [[0, 0], [45, 0], [60, 4]]],
  ['a release and a second bend', [[0, 4], [30, 0], [60, 4]]],
  ['a bend in two steps', [[0, 0], [15, 2], [45, 2], [60, 4]]],
])('%s keeps its points, on a string and on the tremolo arm', async (_, points) => {
  const curve = gpCurve(...points)
  const { notes, whammy } = await beatWith(5, { note: [1, 0, ...curve], beat: [0, 4, ...curve] })
  expect([pointsOf(notes[0].bend), pointsOf(whammy)]).toEqual([points, points])
})

test('a dip of the tremolo arm is read from Guitar Pro 3', async () => {
  const { whammy } = await beatWith(5, { version: 3, beat: [0x20, 0, 100, 0, 0, 0] })
  expect(whammy.map(({ semitones }) => semitones)).toEqual([0, -2, 0])
})

// The open string is E, which is pitch class 4.
test.each([
  ['an artificial harmonic of Guitar Pro 3', 2, { version: 3, beat: [8] }, 12],
  ['a natural harmonic', 22, { note: [0, 0x10, 1] }, 34 - 22],
  ['A, marked 8va,', 5, { version: 5, note: [0, 0x10, 2, 9, 0, 1] }, 12],
  ['A, marked 15ma,', 5, { version: 5, note: [0, 0x10, 2, 9, 0, 2] }, 24],
  ['E, marked 8va,', 5, { version: 5, note: [0, 0x10, 2, 4, 0, 1] }, 19],
  ['E, marked 15ma,', 5, { version: 5, note: [0, 0x10, 2, 4, 0, 2] }, 31],
  ['D flat, marked 15ma,', 5, { version: 5, note: [0, 0x10, 2, 2, 0xff, 2] }, 28],
  ['a tap on the 17th fret', 5, { version: 5, note: [0, 0x10, 3, 17] }, 12],
])('%s at fret %i has its written pitch', async (_, fret, effects, semitones) => {
  expect((await beatWith(fret, effects)).notes[0].harmonic.semitones).toBe(semitones)
})

test('a brush that is marked as a sixteenth note lasts one', async () => {
  expect(await beatWith(5, { beat: [0x40, 0, 4, 0] })).toMatchObject({ direction: 'down', brush: 0.25 })
})

const gpifOf = (...beats) =>
  strFromU8(unzipSync(writeGuitarPro(scoreOf([line(...beats)])).bytes)['Content/score.gpif'])
const readGpif = (gpif) => read(zipSync({ 'Content/score.gpif': strToU8(gpif) }))

test.each([
  ['a brush', 0.125, '687935489'],
  ['an arpeggio', 1, '687931393'],
])(
  'the length of %s is stored as Guitar Pro stores it, at 480 ticks to a quarter note',
  async (_, brush, id) => {
    const gpif = gpifOf([2, [at(2, 0), at(1, 0)], { direction: 'down', brush }])
    expect(gpif).toMatch(new RegExp(`id="${id}">\\s*<Int>${480 * brush}<`))
    expect(firstBeat(await readGpif(gpif)).brush).toBe(brush)
  },
)

test.each([
  ['<Property name="PartialCapoFret"><Fret>2</Fret></Property>', ['a.txt: a partial capo is left out']],
  ['<Property name="PartialCapoFret"><Fret>0</Fret></Property>', []],
  [
    '<XProperty id="688062467"><Int>60</Int></XProperty>',
    ['a.txt: every trill is played in sixteenth notes'],
  ],
  ['<XProperty id="688062467"><Int>120</Int></XProperty>', []],
])('%s gives the warnings %j', async (property, warnings) => {
  const gpif = gpifOf([1, at(1, 0)]).replace('<Properties>', `$&${property}`)
  expect((await readGpif(gpif)).warnings).toEqual(warnings)
})
