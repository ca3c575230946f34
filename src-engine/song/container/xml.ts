import { parseXml, XmlElement, XmlError, XmlText } from '@rgrove/parse-xml'
import { InputError } from '../../input-error'
import { MAX_XML_DEPTH } from '../limits'

/** Refuses XML that is nested too deeply to be parsed. */
export function checkXml(name: string, text: string): void {
  let depth = 0
  for (const [tag] of text.matchAll(/<\/?[A-Za-z][^<>]*>/g)) {
    depth = Math.max(0, depth + (tag[1] === '/' ? -1 : tag.endsWith('/>') ? 0 : 1))
    if (depth > MAX_XML_DEPTH)
      throw new InputError(`${name} is nested too deeply: the limit is ${MAX_XML_DEPTH} levels`)
  }
}

/** Whether XML allows a character, other than a tab or a line end. */
const isXmlCharacter = (code: number): boolean =>
  (code >= 0x20 && code < 0xd800) ||
  (code >= 0xe000 && code < 0xfffe) ||
  (code >= 0x10000 && code <= 0x10ffff)

/**
 * Parses the element that `start` finds, and overlooks the stray ampersands and control codes of careless writers.
 * What precedes it is not read, so no entity is defined or fetched.
 */
export function readXml(name: string, text: string, start: RegExp): XmlElement {
  checkXml(name, text)
  const at = Math.max(0, text.search(start))
  const body = text
    .slice(at, text.lastIndexOf('>') + 1)
    .replace(/&(?!(?:amp|lt|gt|quot|apos|#\d+|#x[\da-fA-F]+);)/g, '&amp;')
    .replace(/&#(x?[\da-fA-F]+);/g, (reference, code: string) =>
      isXmlCharacter(Number(`0${code}`)) ? reference : ' ',
    )
    .replace(/(?![\t\n])\p{Cc}/gu, ' ')
  try {
    const { root } = parseXml(body)
    if (root) return root
  } catch (error) {
    if (!(error instanceof XmlError)) throw error
    const line = error.line + text.slice(0, at).split('\n').length - 1
    throw new InputError(`${name} is damaged or cut short: its XML has a fault in line ${line}`)
  }
  throw new InputError(`${name} is damaged: its XML is empty`)
}

/** The child elements that have a name, or all of them. */
export const elements = (parent: XmlElement | undefined, name?: string): XmlElement[] =>
  parent?.children.filter(
    (node): node is XmlElement => node instanceof XmlElement && (!name || node.name === name),
  ) ?? []

/** Every element at the end of a path of names. */
export const all = (parent: XmlElement | undefined, ...path: string[]): XmlElement[] =>
  path.reduce((found, name) => found.flatMap((element) => elements(element, name)), parent ? [parent] : [])

export const first = (parent: XmlElement | undefined, ...path: string[]): XmlElement | undefined =>
  all(parent, ...path).at(0)

export const textAt = (parent: XmlElement | undefined, ...path: string[]): string | undefined =>
  first(parent, ...path)?.text.trim()

export function numberAt(parent: XmlElement | undefined, ...path: string[]): number | undefined {
  const value = Number.parseFloat(textAt(parent, ...path) ?? '')
  return Number.isFinite(value) ? value : undefined
}

export const element = (
  name: string,
  attributes: Record<string, string>,
  ...children: XmlElement['children']
) => new XmlElement(name, attributes, children)

const escape = (text: string): string => text.replace(/[&<>"]/g, (letter) => `&#${letter.charCodeAt(0)};`)

/** The element as text, with its elements and their text only. */
export function writeXml({ name, attributes, children }: XmlElement): string {
  const pairs = Object.entries(attributes).map(([key, value]) => ` ${key}="${escape(value)}"`)
  const content = children.map((node) =>
    node instanceof XmlElement ? writeXml(node) : node instanceof XmlText ? escape(node.text.trim()) : '',
  )
  return `<${name}${pairs.join('')}>${content.join('')}</${name}>`
}
