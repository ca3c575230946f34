/* Guitar Pro 6 to 8 store the length of an arpeggio under an id of its own. alphaTab knows only that of a brush. */

const ARPEGGIO = 'id="687931393"'
const BRUSH = 'id="687935489"'

/** In each arpeggio that has the id `present`, exchanges the two ids. */
const exchangeIds = (gpif: string, present: string): string =>
  gpif
    .split('</Beat>')
    .map((beat) =>
      beat.includes('<Arpeggio>') && beat.includes(present)
        ? beat.replace(new RegExp(`${ARPEGGIO}|${BRUSH}`, 'g'), (id) => (id === BRUSH ? ARPEGGIO : BRUSH))
        : beat,
    )
    .join('</Beat>')

export const withAlphaTabArpeggios = (gpif: string): string => exchangeIds(gpif, ARPEGGIO)
export const withGuitarProArpeggios = (gpif: string): string => exchangeIds(gpif, BRUSH)
