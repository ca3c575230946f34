import type { XmlElement } from '@rgrove/parse-xml'
import { all, element, elements, first, numberAt, textAt } from '../container/xml'

const BASS_ACCIDENTALS = ['bb', 'b', '', '#', '##']
const DEGREE_ACCIDENTALS = ['♭', '', '♯']

function degreeText(degree: XmlElement): string {
  const type = first(degree, 'degree-type')?.attributes.text ?? ''
  const accidental = DEGREE_ACCIDENTALS[1 + (numberAt(degree, 'degree-alter') ?? 0)] ?? ''
  return type + accidental + (textAt(degree, 'degree-value') ?? '')
}

/**
 * alphaTab leaves out the bass of a chord symbol, and names the root of "no chord". It adds the text of each `kind`
 * to the name, so what it would miss is given as such a text.
 */
export function rewriteHarmony(harmony: XmlElement): void {
  const kind = first(harmony, 'kind')
  const bass = textAt(harmony, 'bass', 'bass-step')
  if (kind?.text.trim() === 'none')
    harmony.children = [element('kind', { text: kind.attributes.text || 'N.C.' })]
  else if (bass) {
    const degrees = all(harmony, 'degree').map(degreeText).join('')
    const shown = degrees && kind?.attributes['parentheses-degrees'] === 'yes' ? `(${degrees})` : degrees
    const accidental = BASS_ACCIDENTALS[2 + (numberAt(harmony, 'bass', 'bass-alter') ?? 0)] ?? ''
    harmony.children = [
      ...elements(harmony).filter(({ name }) => name !== 'degree'),
      element('kind', { text: `${shown}/${bass}${accidental}` }),
    ]
  }
}
