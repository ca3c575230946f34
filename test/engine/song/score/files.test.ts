import fc from 'fast-check'
import { strFromU8, strToU8, unzipSync, zipSync } from 'fflate'
import { describe, expect, test } from 'vitest'
import { notate } from '../../../../src-engine/notation'
import { writeGuitarPro } from '../../../../src-engine/song/alphatab/write'
import { scoreFormatOf } from '../../../../src-engine/song/formats'
import { readSong } from '../../../../src-engine/song/read'
import { readScoreFile } from '../../../../src-engine/song/score-file'
import { songFromScore } from '../../../../src-engine/song/score/build'
import { gpFile, gpBeat, gpTempoBeat, gpxFile } from '../../../support/guitar-pro-bytes'
import { instrumentIn } from '../../../support/instruments'
import { ascii, meta, midiFile, off, on, tempo, track } from '../../../support/midi-bytes'
import { plainWith, playingWith } from '../../player/session'
import { expectValidOrRefused, noteOns, notesOf } from '../songs'
import { at, keysOf, line, musicXml, notesIn, placesOf, read, scoreOf, XML, xmlNote } from './scores'

const GP4 = gpFile(
  [
    {
      beats: [
        gpBeat([
          [1, 3],
          [6, 0],
        ]),
        gpBeat([[2, 1]]),
      ],
    },
  ],
  { capo: 2 },
)
const GP = writeGuitarPro(scoreOf([line([1, at(1, 3)], [1, at(2, 1)])])).bytes
const GPIF = unzipSync(GP)['Content/score.gpif']
describe('Guitar Pro', () => {
  test('notes are on the written strings, in the tuning and capo of the file', async () => {
    const song = await read(GP4)
    expect([song.title, placesOf(song), keysOf(song)]).toEqual(['Study', '6:0@0 1:3@0 2:1@0.5', [40, 69, 62]])
    expect(song.parts).toEqual([
      { name: 'Lead', program: 24, tuning: { strings: [38, 45, 50, 55, 59, 64], capo: 2 } },
    ])
  })

  test('a beat that is flagged as empty keeps its notes, and a note on no string is left out', async () => {
    const beats = [
      gpBeat([[1, 1]], true),
      gpBeat([
        [0, 9],
        [2, 2],
      ]),
      gpBeat([
        [3, 3],
        [7, 9],
      ]),
      gpBeat([[4, 4]]),
    ]
    const song = await read(gpFile([{ beats }]))
    expect(placesOf(song)).toBe('1:1@0 2:2@0.5 3:3@1 4:4@1.5')
    expect(song.warnings).toEqual([expect.stringContaining('2 notes are on a string that the part lacks')])
  })

  test('an empty beat is a rest where the bar has room for it, and otherwise takes no time', async () => {
    const [note, empty] = [gpBeat([[1, 0]]), gpBeat([], true)]
    const song = await read(gpFile([{ beats: [empty, note] }, { beats: [empty, note, note, note, note] }]))
    expect([noteOns(song).map(({ time }) => time), song.warnings]).toEqual([[0.5, 2, 2.5, 3, 3.5], []])
  })

  test('a beat far shorter than a 64th note takes no time from the bar', async () => {
    const [short, rest] = [(notes) => gpBeat(notes, true, 8), gpBeat([], true, 1)]
    const beats = [
      gpBeat([[1, 0]]),
      short([]),
      short([[1, 1]]),
      rest,
      gpBeat([[1, 2]], true, 1),
      gpBeat([[1, 3]]),
    ]
    const song = await read(gpFile([{ beats }]))
    expect([notesOf(song), song.warnings]).toEqual(['64@0-0.5 65@0.5-0.75 66@0.75-1 67@1-1.5', []])
  })

  test('a bar can return to a tempo that it had', async () => {
    const note = gpBeat([[1, 0]])
    const bars = [
      { beats: [note, gpTempoBeat(30), gpTempoBeat(120), note] },
      { beats: [gpTempoBeat(60), gpTempoBeat(30), gpTempoBeat(60), note] },
    ]
    expect(noteOns(await read(gpFile(bars))).map(({ time }) => time)).toEqual([
      0, 0.5, 2.5, 3, 3.5, 4.5, 6.5, 7.5,
    ])
  })

  test('each note of a chord has its own dynamic', async () => {
    const chord = gpBeat([
      [1, 0, 8],
      [2, 0],
      [6, 0, 2],
    ])
    expect(noteOns(await read(gpFile([{ beats: [chord] }]))).map(({ data2 }) => data2)).toEqual([31, 95, 127])
  })

  test('an ending that is marked on its first bar lasts to the repeat sign', async () => {
    const headers = [[4], [16, 1], [8, 1], [16, 2], [0]]
    const song = await read(gpFile(headers.map((header, i) => ({ header, beats: [gpBeat([[1, i]])] }))))
    expect(song.bars.map(({ bar }) => bar)).toEqual([0, 1, 2, 0, 3, 4])
  })

  test.each([
    ['Étude', [...strToU8('Étude')]],
    ['Étude', ascii('Étude')],
    ['Этюд', [0xdd, 0xf2, 0xfe, 0xe4]],
  ])('the title %s is read in its encoding (%#)', async (expected, title) => {
    expect((await read(gpFile([{ beats: [gpBeat([[1, 0]])] }], { title }))).title).toBe(expected)
  })
})

test.each([
  ['.gp', GP],
  ['.gpx', gpxFile(GPIF)],
  ['compressed .gpx', gpxFile(GPIF, true)],
])('%s is known by its content', async (_, bytes) => {
  expect(placesOf(await read(bytes, 'download.mid'))).toBe('1:3@0 2:1@0.5')
})

test.each([
  ['cut short', GP4.subarray(0, -9)],
  ['has only drums', gpFile([{ beats: [gpBeat([[1, 38]])] }], { drums: true })],
  ['has no notes to play', gpFile([{ beats: [gpBeat([])] }])],
  ['from Guitar Pro 1 or 2', '\x18FICHIER GUITAR PRO v2.21'],
  ['is a zip file, but is damaged', GP.subarray(0, GP.length - 900)],
  ['locked with a password', zipSync({ 'Content/score.gpif': new Uint8Array(99).fill(7) })],
  ['not a Guitar Pro or MusicXML score', zipSync({ 'a.txt': strToU8('E3') })],
  ['is a MuseScore file', zipSync({ 'a.mscx': strToU8('<museScore/>') })],
  ['when unpacked: the limit is 16 MB', zipSync({ 'a.xml': new Uint8Array(2 ** 24 + 1) }, { level: 1 })],
  ['when unpacked: the limit is 16 MB', gpxFile(new Uint8Array(9), true, 2 ** 30)],
  [
    'too many files: the limit is 1000',
    zipSync(Object.fromEntries(Array.from({ length: 1001 }, (_, i) => [`f${i}`, new Uint8Array()])), {
      level: 0,
    }),
  ],
  [
    'too many events',
    gpxFile(
      strToU8(
        `<GPIF><MasterBar><Bars>${'0 '.repeat(999)}</Bars></MasterBar><Bar id="0"><Voices>${'0 '.repeat(999)}</Voices></Bar></GPIF>`,
      ),
    ),
  ],
  ['nested too deeply', `<score-partwise>${'<a>'.repeat(100_000)}`],
  ['too many staves', musicXml(['<staves>99999999</staves>', xmlNote('C4')])],
  ['its XML has a fault in line 2', XML.replace('</pitch>', '')],
  ['is XML, but not a MusicXML score', '<?xml version="1.0"?><svg/>'],
])('a file is refused as: %s (%#)', async (message, content) => {
  await expect(read(content)).rejects.toThrow(new RegExp(`^a\\.txt .*${message}`))
})

test('an XML entity is not expanded', async () => {
  const xml = XML.replace('<score-partwise>', '<!DOCTYPE s [<!ENTITY e "word">]>$&').replace('Rosé', '&e;')
  expect((await read(xml)).title).toBe('&e; & co')
})

describe('export', () => {
  const exported = (song) => read(writeGuitarPro(notate(song, plainWith(), playingWith()).score).bytes)

  test('a score comes back with the same events, texts and repeats', async () => {
    const points = (...values) => values.map(([at, semitones]) => ({ at, semitones }))
    const bars = [
      line([1, at(3, 5, { velocity: 63 })]),
      line(
        [0.5, at(3, 5), { chord: 'C<7>', lyric: 'la' }],
        [0.5, at(3, 7, { legato: 'hammer' })],
        [1, at(3, 9, { legato: 'slide', vibrato: 'wide' })],
        [0.75, at(3, 7, { bend: points([0, 0], [0.25, 2]) })],
        [1, at(2, 8, { bend: points([0, 0], [0.25, 2], [0.5, 2], [1, 0]) })],
      ),
      line(
        [1 / 3, at(6, 0, { palmMute: true })],
        [1 / 3, at(6, 3, { dead: true })],
        [1 / 3, at(5, 7, { harmonic: { natural: true, semitones: 12 } })],
        [0.125, at(4, 5), { grace: 'before' }],
        [1, at(4, 7, { slideOut: 'shift', accent: true })],
        [2, [at(4, 9), at(3, 9), at(2, 9)], { direction: 'up', brush: 0.125 }],
      ),
      [
        ...line(
          [1.25, at(1, 0, { letRing: true })],
          [0.75, at(2, 1, { letRing: true })],
          [2, at(1, 5), { tremolo: 0.25 }],
        ),
        ...line([4, at(5, 5, { slideIn: 'below', ghost: true }), { voice: 1 }]),
      ],
    ]
    const score = scoreOf(bars, [
      { length: 1, tempos: [{ at: 0, bpm: 90 }] },
      { repeatStart: true, section: 'A ]]> B' },
      { endings: [1], repeatCount: 2, tempos: [{ at: 2, bpm: 140 }] },
      { endings: [2] },
    ])
    const bass = { pitch: 33, string: 4, fret: 3 }
    score.parts.push({
      name: 'Bass',
      tuning: { strings: [28, 33, 38, 43], capo: 2 },
      bars: [[], line([4, bass]), [], []],
    })
    const song = songFromScore('a.gp', score)
    const back = await exported(song)
    expect(back.events).toEqual(song.events)
    expect(back.parts.map(({ name, tuning }) => ({ name, tuning }))).toEqual(song.parts)
    expect([back.score.bars[1].section, back.score.parts[0].bars[1][0]]).toMatchObject([
      'A ]] > B',
      { chord: 'C<7>', lyric: 'la' },
    ])
  })

  test('the layout of the systems is written as plain text', () => {
    expect(strFromU8(GPIF)).toMatch(/<ScoreSystemsDefaultLayout>\d+<.*<ScoreSystemsLayout>[\d ]*<\//s)
  })

  test('a bar has at most four voices, and a note that fits none is left out with a warning', async () => {
    const voices = (...lengths) =>
      lengths.flatMap((length, voice) => (length ? line([length, at(voice + 1, 0), { voice }]) : []))
    const { bytes, warnings } = writeGuitarPro(
      scoreOf([voices(1, 0, 0, 0, 2, 3), voices(1, 2, 3, 4, 2, 0.5)]),
    )
    const lists = strFromU8(unzipSync(bytes)['Content/score.gpif']).match(/(?<=<Voices>)[-\d ]+(?=<\/)/g)
    expect(lists.map((list) => list.split(' ').length)).toEqual([4, 4])
    expect(
      notesOf(await read(bytes))
        .split(' ')
        .sort()
        .join(' '),
    ).toBe('40@0-1.5 45@0-1 45@2-3 50@2-4 55@2-3.5 59@2-3 64@0-0.5 64@2-2.5')
    expect(warnings).toEqual(['1 note is not written, because Guitar Pro has only 4 voices in a bar'])
  })

  test('a MIDI file keeps its meter, tempo, triplets, bends and low notes', async () => {
    const notes = [
      [38, 100],
      [52, 33],
      [53, 34],
      [55, 33],
      [57, 200],
    ].map(([key, ticks]) => [...on(0, key), ...(key === 57 ? [0, 0xe0, 0x7f, 0x7f] : []), ...off(ticks, key)])
    const back = await exported(
      await read(midiFile(track(tempo(0, 1e6), meta(0, 0x58, [3, 2, 24, 8]), ...notes))),
    )
    expect(notesOf(back)).toBe('38@0-1 52@1-1.333 53@1.333-1.667 55@1.667-2 57@2-4')
    expect(back.score.bars.map(({ meter }) => meter.join('/'))).toEqual(['3/4', '3/4'])
    expect(notesIn(back)[4].bend.at(-1).semitones).toBe(2)
  })

  test('a text song keeps its rhythm through a change of tempo', async () => {
    const song = await read('tempo 90\nE3 G3:0.5 A3:1.5\ntempo 70\nB3:0.25 -:0.75 [C3 E4]:5')
    expect(notesOf(await exported(song))).toBe(notesOf(song))
  })
})

test.each([
  ['Guitar Pro 4', GP4, (bytes) => bytes],
  ['MusicXML', strToU8(XML), (bytes) => bytes],
  ['a zip file', GP, (bytes) => bytes],
  ['a Guitar Pro 6 container', gpxFile(strToU8('<GPIF></GPIF>'), true), (bytes) => bytes],
  ['the score inside a zip file', GPIF, (bytes) => zipSync({ 'score.gpif': bytes }, { level: 0 })],
])('%s with any bytes changed gives a valid song or a plain error', (_, whole, pack) => {
  const digits = Array.from(whole.keys()).filter((i) => whole[i] >= 48 && whole[i] <= 57)
  const anyByte = fc.tuple(fc.nat(whole.length - 1), fc.nat(255))
  const digit = fc.tuple(fc.constantFrom(...digits), fc.constantFrom(...ascii('0189-.e')))
  fc.assert(
    fc.property(fc.array(fc.oneof(anyByte, digit), { minLength: 1, maxLength: 3 }), (edits) => {
      const changed = Uint8Array.from(whole)
      for (const [at, byte] of edits) changed[at] = byte
      const bytes = pack(changed)
      const format = scoreFormatOf(bytes)
      expectValidOrRefused(() =>
        format ? readScoreFile('a.gp', bytes, format) : readSong('a.gp', bytes, instrumentIn(), []),
      )
    }),
    { seed: 1, numRuns: 60 },
  )
})
