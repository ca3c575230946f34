import fc from 'fast-check'
import { expect, test } from 'vitest'
import { readSong } from '../../../src-engine/song/read'
import { FACTORY_PATTERNS } from '../../../src-main/factory-patterns'
import { instrumentIn } from '../../support/instruments'
import { SAVED_AS } from '../../support/saved-as'
import { expectValidOrRefused, noteOns } from './songs'

const DOWN = { name: 'Four', stepsPerBeat: 1, steps: 'D D D D', tempo: 60 }
const guitar = instrumentIn()
const readBytes = (bytes: Uint8Array) => readSong('a.txt', bytes, guitar, FACTORY_PATTERNS, DOWN)
const read = (text: string) => readBytes(Buffer.from(text))

/** Each chord that is played, with its seconds where they are not the four of a bar. */
function played(text: string): string {
  const { sheet, score } = read(text)
  const named = score.parts[0].bars.flatMap((beats, bar) =>
    beats.map(({ start, chord }) => ({ time: 4 * bar + start, chord })),
  )
  const chordAt = (time: number) => named.findLast((beat) => beat.chord && beat.time <= time)?.chord
  return sheet.changes
    .map(({ time, end }) => {
      const name = named.some((beat) => beat.time === time) ? chordAt(time) : '-'
      return end - time === 4 ? name : `${name}:${end - time}`
    })
    .join(' ')
}

test.each([
  ['[Verse]\nG D', 'G D'],
  ['Intro: G D\nEm', 'G D Em'],
  ['[Intro] G D\nVerse 1 Em', 'G D Em'],
  ['| Am | % | F G | C F G |', 'Am Am F:2 G:2 C:2 F:1 G:1'],
  ['Intro:\nAm N.C. G', 'Am - G'],
  ['Am-F-C/G-G', 'Am F C/G G'],
  ['Am - F (x2)', 'Am F Am F'],
  ['Solo:\nC\n\nAm\nF\nx2', 'C Am F Am F'],
  ['C |: Am F :| G', 'C Am F Am F G'],
  ['||: Am\nF :|| x3', 'Am F Am F Am F'],
  ['Am / / / F / G / C//// D', 'Am F:2 G:2 C D'],
  ['C / G / Am', 'C G Am'],
  ['{sog}\n| Am . . G | . . C . |\n{eog}', 'Am:3 G:1 G:2 C:2'],
  ['{sog}\n| C F~G |\n{eog}', 'C:2 F:1 G:1'],
  ['Dmi   Ami  Emi7\nSkákal pes', 'Dmi Ami Emi7'],
  ['H7  B  Fis  Es\nwords here', 'B7 Bb F# Eb'],
  ['a   C   E7\nwords here', 'Am C E7'],
  ['Do   Sol7  Lam  Re/Fa#\nparole qui', 'C G7 Am D/F#'],
  ['[ch]G[/ch]  [ch]D/F#[/ch]\nwords here', 'G D/F#'],
  ['A[Em]las, my [D]love [*softly] (x2)', 'Em D Em D'],
  ['[C] [G] x2\n[D / / / | Em / A / |]', 'C G C G D Em:2 A:2'],
  ['{soc}\n[C]la\n{eoc}\n[G]la\n{chorus}', 'C G C'],
  ['[Chorus] x2\nC\n[Verse]\nG\nRepeat chorus', 'C C G C'],
  ['Verse 1:\n[C]one\nVerse 2:\ntwo words', 'C C'],
  ['Song\nMe\nKey: G\nFlow: V1 C V1\n\nChorus:\n[C]la\n\nVerse 1:\n[G]la', 'G C G'],
  ['{transpose: 2}\n[C/E]la [Bb]la', 'D/F# C'],
  ['G       C\nA day in a life\nAm I a fool\nGo\nD', 'G C D'],
  ['Chords: G C\nG: 320033\n\n{start_of_abc}\n[CEG] "Am"A\n{end_of_abc}\n[D]la', 'D'],
  ['|: C |1 G :|2 D |', 'C G C D'],
  ['Blues\nA7 D7', 'A7 D7'],
  ['Outro: G...D...Em', 'G D Em'],
  ['D(II)  A(V)\nwords here', 'D A'],
  ['(G)Over the (C)hill and (D)far (softly)', 'G C D'],
  ['[Chorus] (twice as loud)\nC\n[Verse]\nG\n[Chorus]', 'C G C'],
  ['1. [G]jedna\nR: [C]la la\nR:', 'G C C'],
  ['Tuning:\nE A D G B e\n\nG\nwords here', 'G'],
  ['x02220  xx0232\n\n  A       D\n\nG\nwords here', 'G'],
  ['  A       D\nx02220  xx0232\n\nG\nwords here', 'G'],
  ['G\nwords here\nEm  hold', 'G Em'],
  ['G  C  Fxyz  D\nwords here\nEm\nand more', 'G C D Em'],
  ['{soc: label="Refrain"}\n[C]la\n{eoc}\n[G]la\n{chorus}', 'C G C'],
  ['{soc}\n[C]la\n{eoc}\n{soc: Last time}\n[D]la\n{eoc}\n{chorus}', 'C D D'],
  ['{soc}\n{c: Refrain}\n[C]la\n{c: Tag}\n[D]la\n{eoc}\n{chorus}', 'C D C D'],
  ['{soc}\n[C]la\n{eoc}\n{chorus}\n[G]la', 'C C G'],
  ['[G]la\n{chorus}\n[C]la [F]la\n{c: Verse 2}\n[D]la\n{chorus}', 'G C F D C F'],
  ['[Chorus]\n[C]la\n[Verse]\n[G]la\n{Chorus}\n[D]la', 'C G D'],
  ['{soc}\n[C]la\n{eoc}\n{transpose: 2}\n{chorus}', 'C D'],
  ['{transpose: 2}\n[C]la\n{transpose: 2}\n[C]la\n{transpose}\n[C]la\n{transpose}\n[C]la', 'D E D C'],
  ['{sog}\n| C . . . | % . . . | G . . . |.\n{eog}', 'C C G'],
  ['{sog}\n| C . | G . | %% . | . . | D . | . . |\n{eog}', 'C G C G D D'],
  ['{sog}\n| C . | G . | %% . |\n| . . | . . |\n{eog}', 'C G C G G'],
  ['{sog}\nA || G . | C . | A little slower\n{eog}', 'G C'],
  ['{sog}\nC | G | D\nC . | G . |\n{eog}', 'C G D C G'],
  ['{sog: Verse}\n{x_pattern: Four}\nC | G |\n{eog}', 'C G'],
])('%j plays %s', (text, chords) => {
  expect(played(text)).toBe(chords)
})

const firstStroke = (text: string) =>
  noteOns(read(text))
    .filter(({ time }) => time < 0.5)
    .map(({ data1 }) => data1)

test.each([
  ['[C]la', [48, 52, 55, 60, 64]],
  ['{capo: 2}\n[C]la', [50, 54, 57, 62, 66]],
  ['#{capo: 2}\n[C]la', [48, 52, 55, 60, 64]],
  ['# capo 2 in the old key\n{t: x}\n[C]la', [48, 52, 55, 60, 64]],
  ['# Capo 2\n[C]la', [50, 54, 57, 62, 66]],
  ['# Capo 2\n{Verse}\n[C]la', [50, 54, 57, 62, 66]],
  ['Capo on 3rd fret\n\nC\nla la', [51, 55, 58, 63, 67]],
  ['Tuning: half step down\n\nC\nla la', [47, 51, 54, 59, 63]],
  ['{define: C base-fret 3 frets x 1 3 3 3 1}\n[C]la', [48, 55, 60, 64, 67]],
  ['C: x32013\n\nC\nla la', [48, 52, 55, 60, 67]],
  ['C = x32013 or x35553\n\nC\nla la', [48, 52, 55, 60, 67]],
  ['  C       G\nx32013  320003\n\nC\nla la', [48, 52, 55, 60, 67]],
  ['C: 244222\n\nC\nla la', [48, 52, 55, 60, 64]],
])('%j strums %j', (text, notes) => {
  expect(firstStroke(text)).toEqual(notes)
})

test('the header sets the bar, each section can name its pattern, and a slash asks for one stroke', () => {
  const song = read('{t: Air}\n{time: 3/4}\n{tempo: 90}\n[C]la [G/]la\n{x_pattern: Down-up}\n[C]la')
  expect(song).toMatchObject({ title: 'Air', duration: expect.closeTo(6) })
  expect(song.score.parts[0].bars.map(({ length }) => length)).toEqual([3, 1, 6])
})

test.each([
  ['{tempo: 60}\n{time: 4/4}\n[C]la\n{tempo: 120}\n[G]la\n{time: 3/4}\n[D]la', [4, 2, 1.5]],
  ['Tempo: 60\n[C]la\nTempo: 120\n[G]la', [4, 2]],
  ['Tempo: 120\nTempo: 60 (half time feel)\n[C]la\nTempo 80 for practice\n[G]la', [2, 2]],
  ['[C]la\n{time: 3/4}\n[G]la', [4, 3]],
  ['[C]la [G]la\n{tempo: 120}', [2, 2]],
  ['{tempo: 60}\n{soc}\n[C]la\n{eoc}\n{tempo: 120}\n{chorus}', [4, 2]],
])('the bars of %j last %j seconds', (text, seconds) => {
  const { bars, sheet } = read(text)
  expect(bars.map(({ duration }) => duration)).toEqual(seconds)
  expect(sheet.changes.map(({ time, end }) => end - time)).toEqual(seconds)
})

test.each([
  ['{capo: 1}\n| C |\n{capo: 3}\n| G |', 'only its first capo is used'],
  ['| C |\n{chorus}', '{chorus} has no chorus before it, and is skipped'],
  ['{sog}\nA | C |\n{eog}', '"A" in line 2 is in the margin of a grid, and is not played'],
])('%j warns that %s', (text, clause) => {
  expect(read(text).warnings).toEqual([`a.txt: ${clause}`])
})

test.each([
  ['shape="1+4x4+1"', undefined],
  ['shape="4x4" label="Solo"', 'Solo'],
])('a grid with %s is the section %s', (attributes, section) => {
  expect(read(`{start_of_grid ${attributes}}\n| C |`).score.bars[0].section).toBe(section)
})

test('chords stand over their syllables, also after tabs', () => {
  expect(read('  G\t  C\nA little tune').sheet.lines[0]).toEqual({
    kind: 'music',
    cells: [
      { symbol: '', lyrics: 'A ', isChord: false },
      { symbol: 'G', lyrics: 'little t', isChord: true },
      { symbol: 'C', lyrics: 'une', isChord: true },
    ],
  })
})

test('what is skipped or guessed is said, and a sheet without chords is refused', () => {
  expect(read('{t: x}\n[C]la [Qm]la').warnings).toEqual([
    'a.txt: "Qm" in line 2 is not a chord, and is skipped; it has no bar lines, so a chord lasts a bar',
  ])
  expect(() => read('{t: x}\nonly words')).toThrow('a.txt has no chords to play')
  expect(() => read('{t: x}\n[N.C.]words')).toThrow('a.txt has no chords to play')
  expect(() => read('some words\n'.repeat(5))).toThrow('a.txt has no notes, chords or tablature')
  expect(() => read(`[Verse] x99\n${'C G x99\n'.repeat(9)}`)).toThrow('too many bars')
})

test.each([
  ['C4\nD4 Q7', 'Q7'],
  ['C4 D4\nE4 Z4 F4', 'Z4'],
  ['E2 A2 D2\nhello', 'hello'],
  ['C G\nAm Fxx', 'Fxx'],
])('the text song %j is refused for its mistake, and not read as a sheet', (text, word) => {
  expect(() => read(text)).toThrow(`a.txt, line 2: "${word}"`)
})

const SHEET = 'Été\n\nCapo 2\n[Verse]\nAm    F\nOù es-tu donc\n'
test.each(Object.entries(SAVED_AS))('a sheet saved as %s is the same song', (_, save) => {
  expect(readBytes(save(SHEET))).toEqual(read(SHEET))
})

test('any sheet gives a valid song or a plain error', () => {
  const words =
    'Am [G] [C/] H b | |: :| % / . x2 (x3) N.C. la Chorus: [Verse] {soc} {eoc} {chorus} - ( ) [ ] \t'.split(
      ' ',
    )
  const headers = [
    '{time: 7/8}',
    'Time: 1/16',
    'Capo 12',
    'Tempo: 600',
    'Flow: C V',
    '{x_pattern: six-eight}',
    '{x_pattern: waltz}',
    '{transpose: -3}',
    'Tuning: DADGAD',
    '',
  ]
  const line = fc.oneof(
    {
      arbitrary: fc.array(fc.constantFrom(...words), { maxLength: 6 }).map((some) => some.join(' ')),
      weight: 8,
    },
    { arbitrary: fc.constantFrom(...headers), weight: 3 },
    { arbitrary: fc.string({ unit: 'binary' }), weight: 1 },
  )
  fc.assert(
    fc.property(fc.array(line), (lines) => expectValidOrRefused(() => read(['{t: x}', ...lines].join('\n')))),
    { seed: 1, numRuns: 300 },
  )
})
