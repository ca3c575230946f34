import { strToU8, zipSync } from 'fflate'
import { expect, test } from 'vitest'
import { noteOns, notesOf } from '../songs'
import { fretted, keysOf, musicXml, notesIn, placesOf, read, tabStaff, XML, xmlNote } from './scores'

test.each([
  ['UTF-16', Buffer.from(`\ufeff${XML}`, 'utf16le')],
  ['Latin-1', Buffer.from(XML, 'latin1')],
  ['a file with a blank line first and a bare ampersand', `\n${XML.replace('&amp;', '&')}`],
  [
    'timewise form',
    XML.replaceAll('partwise', 'timewise').replace(
      /<part id.*?>(<measure>)(.*)(<\/measure>)<\/part>/,
      '$1<part id="P0">$2</part>$3',
    ),
  ],
  [
    '.mxl',
    zipSync({
      'META-INF/container.xml': strToU8(
        '<container><rootfiles><rootfile full-path="b.xml"/></rootfiles></container>',
      ),
      'a.xml': strToU8(musicXml(['', xmlNote('C3')])),
      'b.xml': strToU8(XML),
    }),
  ],
])('MusicXML is read from %s', async (_, content) => {
  const song = await read(content)
  expect([song.title, placesOf(song), song.warnings]).toEqual(['Rosé & co', '1:3@0 2:1@0.5', []])
})

test('the marks that alphaTab drops are kept', async () => {
  const note = (pitch, fret, { technical = '', ...more } = {}) =>
    xmlNote(pitch, { technical: technical + fretted(3, fret), ...more })
  const measure = [
    note('C4', 5, { technical: '<hammer-on type="start"/>' }),
    note('D4', 7, { technical: '<hammer-on type="stop"/>' }),
    note('D4', 7, { technical: '<harmonic><natural/></harmonic>' }),
    note('D4', 7, { after: '<notehead>x</notehead>' }),
    note('D4', 7, { after: '<play><mute>palm</mute></play><?GP <root><letring/></root>?>' }),
  ]
  const song = await read(musicXml([tabStaff(), measure.slice(0, 4).join(''), measure[4]]))
  expect(
    noteOns(song).map(({ data1, articulation, legato }) => `${data1} ${legato ?? articulation}`),
  ).toEqual(['60 open', '62 hammer', '74 harmonic', '62 dead', '62 palm'])
  expect(notesIn(song).at(-1).letRing).toBe(true)
})

test('music in both notation and tablature is played once, with the marks of both', async () => {
  const upper = xmlNote('G4', { notations: '<articulations><staccato/></articulations>' })
  const lower = (after) => xmlNote('G4', { after, technical: fretted(2, 8) })
  const twoParts = musicXml(['', upper], [tabStaff(), lower('')])
  const twoStaves = musicXml([
    `<staves>2</staves>${tabStaff(undefined, '', 2)}`,
    `${upper}<backup><duration>1</duration></backup>${lower('<voice>5</voice><staff>2</staff>')}`,
  ])
  for (const song of await Promise.all([twoParts, twoStaves].map((xml) => read(xml))))
    expect([song.parts.length, placesOf(song), notesOf(song)]).toEqual([1, '2:8@0', '67@0-0.25'])
})

test('notation alone is transposed and tied, and has no tuning', async () => {
  const tie = (type) => xmlNote('E5', { notations: `<tied type="${type}"/>` })
  const song = await read(
    musicXml(['<transpose><octave-change>-1</octave-change></transpose>', tie('start') + tie('stop')]),
  )
  expect([notesOf(song), song.parts[0].tuning]).toEqual(['64@0-1', undefined])
})

test.each([
  ['a capo', tabStaff(undefined, '<capo>2</capo>'), 'A4', 69, 0],
  ['no tuning', '', 'G4', 67, 1],
  ['a tuning an octave high', tabStaff('E3 A3 D4 G4 B4 E5'), 'G5', 67, 1],
  ['a pitch that the fret contradicts', tabStaff(), 'C4', 67, 1],
])('a fret is played right with %s', async (_, attributes, pitch, key, warnings) => {
  const song = await read(musicXml([attributes, xmlNote(pitch, { technical: fretted(1, 3) })]))
  expect([placesOf(song), keysOf(song), song.warnings.length]).toEqual(['1:3@0', [key], warnings])
})

test.each([
  '<sound tempo="60"/>',
  '<direction><direction-type><metronome><beat-unit>half</beat-unit><per-minute>30</per-minute></metronome></direction-type></direction>',
  '<direction><direction-type><metronome><beat-unit>quarter</beat-unit><beat-unit-dot/><per-minute>c. 40</per-minute></metronome></direction-type></direction>',
])('the tempo is read from %s', async (mark) => {
  expect(
    notesOf(await read(musicXml(['', `<sound tempo="120"/>${xmlNote('C4')}${mark}${xmlNote('D4')}`]))),
  ).toBe('60@0-0.5 62@0.5-1.5')
})

test('endings and jumps in the first part hold for all', async () => {
  const ending = (number, type, more = '') =>
    `<barline><ending number="${number}" type="${type}"/>${more}</barline>`
  const marks = [
    '<direction><direction-type><words>Fine</words></direction-type></direction>',
    ending(1, 'start'),
    ending(1, 'stop', '<repeat direction="backward"/>'),
    `${ending(2, 'start')}${ending(2, 'stop')}<direction><sound dacapo="yes"/></direction>`,
  ]
  const song = await read(
    musicXml(['', ...marks.map((mark) => xmlNote('C4') + mark)], ['', ...marks.map(() => xmlNote('E3'))]),
  )
  expect(song.bars.map(({ bar }) => bar)).toEqual([0, 1, 2, 0, 3, 0])
})

test('pitched notes on channel 10 are drums', async () => {
  const onTen = '<midi-instrument id="I"><midi-channel>10</midi-channel></midi-instrument>'
  const xml = musicXml(['', xmlNote('D3')], ['', xmlNote('E3')]).replace('</part-name>', `$&${onTen}`)
  const song = await read(xml)
  expect([keysOf(song), song.warnings]).toEqual([[52], [expect.stringContaining('has drums')]])
})

test('a lead sheet plays its melody, and says that its chords are left out', async () => {
  const harmony = '<harmony><root><root-step>C</root-step></root><kind>major</kind></harmony>'
  const song = await read(musicXml(['', harmony + xmlNote('E4')]))
  expect([keysOf(song), song.warnings]).toEqual([[64], ['a.txt: its chord symbols are not played']])
})

test('drums are left out, with a warning', async () => {
  const song = await read(
    musicXml(['', '<note><unpitched/><duration>1</duration></note>'], ['', xmlNote('E3')]),
  )
  expect([keysOf(song), song.warnings]).toEqual([[52], ['a.txt has drums ("Part 1"), which are left out']])
})

const move = (name, duration) => `<${name}><duration>${duration}</duration></${name}>`
const inVoice = (voice, pitch) => xmlNote(pitch, { after: `<voice>${voice}</voice>` })
const dynamic = (mark) =>
  `<direction><direction-type><dynamics><${mark}/></dynamics></direction-type></direction>`
const velocitiesOf = (song, part = 0) =>
  noteOns(song)
    .filter((event) => event.part === part)
    .map(({ data2 }) => data2)

test('a direction between the notes of a chord does not move them to the next dynamic', async () => {
  const words = '<direction><direction-type><words>dolce</words></direction-type></direction>'
  const chord = xmlNote('C4') + words + xmlNote('E4', { before: '<chord/>' })
  const song = await read(musicXml(['', dynamic('p') + chord + dynamic('ff') + xmlNote('G4')]))
  expect(velocitiesOf(song)).toEqual([47, 47, 111])
})

test('a forward and a cue note take their time, wherever they are in the bar', async () => {
  const cue = xmlNote('G4', { before: '<cue/>', duration: 2 })
  const measures = [
    xmlNote('C4') + move('forward', 3),
    xmlNote('D4') + cue,
    cue + move('backup', 2) + xmlNote('E4'),
    xmlNote('F4'),
  ]
  expect(noteOns(await read(musicXml(['', ...measures]))).map(({ time }) => time)).toEqual([0, 2, 3.5, 4.5])
})

test('a dynamic holds in its own part only', async () => {
  const song = await read(musicXml(['', dynamic('ppp') + xmlNote('C4'), xmlNote('D4')], ['', xmlNote('E3')]))
  expect([velocitiesOf(song), velocitiesOf(song, 1)]).toEqual([[15, 15], [95]])
})

test.each([
  ['holds for all voices from its position', '', [111, 111, 31, 31]],
  ['gives way to one that a voice has at the same position', dynamic('p'), [111, 47, 31, 31]],
])('a dynamic %s', async (_, lowerMark, velocities) => {
  const upper = dynamic('ff') + inVoice(1, 'C4') + dynamic('pp') + inVoice(1, 'D4')
  const lower = lowerMark + inVoice(2, 'E3') + inVoice(2, 'F3')
  expect(velocitiesOf(await read(musicXml(['', upper + move('backup', 2) + lower])))).toEqual(velocities)
})

test('a sforzando lasts one note, and a forte-piano leaves piano', async () => {
  const notes = ['pp', 'sfz', '', 'fp', ''].map((mark) => (mark && dynamic(mark)) + xmlNote('C4'))
  expect(velocitiesOf(await read(musicXml(['', ...notes])))).toEqual([31, 95, 31, 95, 47])
})

test('tablature takes the dynamics of its notation', async () => {
  const notation = dynamic('p') + xmlNote('G4') + dynamic('ff') + xmlNote('G4')
  const tab = xmlNote('G4', { technical: fretted(1, 3) }).repeat(2)
  expect(velocitiesOf(await read(musicXml(['', notation], [tabStaff(), tab])))).toEqual([47, 111])
})

const TRIPLET =
  '<time-modification><actual-notes>3</actual-notes><normal-notes>2</normal-notes></time-modification>'
test.each([
  [2, 1, '<type>quarter</type>', 4],
  [1, 0.5, '<type>eighth</type>', 2],
  [2, 0.5, '<type>eighth</type>', 4],
  [1, 1 / 3, `<type>eighth</type>${TRIPLET}`, 2],
])('%i tremolo marks on %f beats add to the beams (%#)', async (marks, duration, after, strokes) => {
  const notations = `<ornaments><tremolo type="single">${marks}</tremolo></ornaments>`
  expect(keysOf(await read(musicXml(['', xmlNote('C4', { duration, after, notations })])))).toHaveLength(
    strokes,
  )
})

const bend = (alter, more = '') => `<bend><bend-alter>${alter}</bend-alter>${more}</bend>`
test.each([
  [bend(-2, '<with-bar>dive</with-bar>'), undefined, [0, -2]],
  [bend(-2, '<with-bar/>') + bend(2, '<release/><with-bar/>'), undefined, [0, -2, 0]],
  [bend(2) + bend(-2), [0, 2, 0], undefined],
  [bend(-2, '<pre-bend/>'), [2, 2], undefined],
  [bend(2, '<pre-bend/>') + bend(-2, '<release/>'), [2, 0], undefined],
])('%s bends the string by %j and the tremolo arm by %j', async (technical, string, arm) => {
  const [beat] = (await read(musicXml(['', xmlNote('C4', { technical })]))).score.parts[0].bars[0]
  const heights = (points) => points?.map(({ semitones }) => semitones)
  expect([heights(beat.notes[0].bend), heights(beat.whammy)]).toEqual([string, arm])
})

test.each([
  ['on one string', 1, 'stop', [undefined, 'hammer', 'hammer', undefined]],
  ['that moves to another string', 2, 'stop', [undefined, undefined, 'hammer', undefined]],
  ['that never ends', 1, 'continue', [undefined, undefined, undefined, undefined]],
])('the notes under a slur %s', async (_, string, end, legatos) => {
  const note = (string, fret, slur = '') =>
    xmlNote('A4', { technical: fretted(string, fret), notations: slur && `<slur type="${slur}"/>` })
  const measures = [note(1, 5, 'start') + note(string, 7), note(string, 5, end) + note(string, 3)]
  expect(notesIn(await read(musicXml([tabStaff(), ...measures]))).map(({ legato }) => legato)).toEqual(
    legatos,
  )
})

const BASS = '<bass><bass-step>F</bass-step><bass-alter>1</bass-alter></bass>'
const FLAT_NINE = '<degree><degree-value>9</degree-value><degree-alter>-1</degree-alter></degree>'
test.each([
  ['D/F#', `<kind>major</kind>${BASS}`],
  ['D7(♭9)/F#', `<kind parentheses-degrees="yes">dominant</kind>${BASS}${FLAT_NINE}`],
  ['N.C.', '<kind>none</kind>'],
])('the chord symbol %s is shown whole', async (name, rest) => {
  const harmony = `<harmony><root><root-step>D</root-step></root>${rest}</harmony>`
  expect((await read(musicXml(['', harmony + xmlNote('D4')]))).score.parts[0].bars[0][0].chord).toBe(name)
})

test('a character reference may have any number of digits', async () => {
  const song = await read(XML.replace('Rosé', 'a&#xA;b&#9;c&#1;&#x000064;'))
  expect(song.title).toBe('a b c d & co')
})
