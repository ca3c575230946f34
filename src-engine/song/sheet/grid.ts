import { areChords, isBarLine, type SheetSymbol } from './symbols'

/**
 * Turns the margin notes of a line of a ChordPro grid into remarks. They stand before its first bar line and after
 * its last. Many writers leave out the outer bar lines, so chords there are kept, except for one alone before a line
 * that ends in a bar line. That one is returned as `label`.
 */
export function readGridLine(symbols: SheetSymbol[]): { symbols: SheetSymbol[]; label?: SheetSymbol } {
  const [start, end] = [symbols.findIndex(isBarLine), symbols.findLastIndex(isBarLine) + 1]
  if (start < 0) return { symbols }
  const [left, right] = [symbols.slice(0, start), symbols.slice(end)]
  const isLabel = left.length === 1 && left[0].kind === 'chord' && end - start > 1 && !areChords(right)
  const asRemarks = (margin: SheetSymbol[]) =>
    margin.map((symbol): SheetSymbol =>
      symbol.kind === 'times' ? symbol : { kind: 'remark', text: symbol.text, column: symbol.column },
    )
  const isText = (margin: SheetSymbol[]) =>
    !areChords(margin) && margin.some(({ kind }) => kind === 'unknown')
  return {
    symbols: [
      ...(isLabel || isText(left) ? asRemarks(left) : left),
      ...symbols.slice(start, end),
      ...(isText(right) ? asRemarks(right) : right),
    ],
    label: isLabel ? left[0] : undefined,
  }
}
