import { parse } from '@marc/core'
import { strToU8, zipSync } from 'fflate'

const line = (field) =>
  'subfields' in field
    ? `${field.tag} ${field.ind1}${field.ind2}${field.subfields.map(({ code, value }) => `$${code}${value}`).join('')}`
    : `${field.tag} ${field.value}`

/** Each record as its fields' lines, and the problems. */
export function readTable(input, options) {
  const problems = []
  const records = parse(input, { ...options, onProblem: (problem) => problems.push(problem) })
  return {
    records,
    rows: records.map(({ fields }) => fields.map(line)),
    codes: problems.map(({ code }) => code),
    messages: problems.map(({ message }) => message).join('\n'),
    problems,
  }
}

export const text = (value) => `<c t="inlineStr"><is><t>${value}</t></is></c>`
export const row = (...cells) =>
  `<row>${cells.map((cell) => (cell.startsWith('<') ? cell : text(cell))).join('')}</row>`

/** The parts of a workbook in Excel's order, with the texts after the sheets. Each sheet is its rows' XML. */
export function workbookParts(sheets, { strings = '', styles = '', properties = '', hidden = '' } = {}) {
  const names = Object.keys(sheets)
  const link = (id, type, target) => `<Relationship Id="${id}" Type="http://x/${type}" Target="${target}"/>`
  const sheet = (name, at) => `<sheet name="${name}" ${name === hidden ? 'state="hidden"' : ''} r:id="s${at}"/>`
  return {
    '[Content_Types].xml': '<Types/>',
    '_rels/.rels': `<Relationships>${link('w', 'officeDocument', 'xl/workbook.xml')}</Relationships>`,
    'xl/workbook.xml': `<workbook>${properties}<sheets>${names.map(sheet).join('')}</sheets></workbook>`,
    'xl/_rels/workbook.xml.rels': `<Relationships>
      ${names.map((_, at) => link(`s${at}`, 'worksheet', `worksheets/${at}.xml`)).join('')}
      ${link('t', 'sharedStrings', '/xl/sharedStrings.xml')}${link('y', 'styles', 'styles.xml')}</Relationships>`,
    ...Object.fromEntries(
      names.map((name, at) => [
        `xl/worksheets/${at}.xml`,
        `<worksheet><sheetData>${sheets[name]}</sheetData></worksheet>`,
      ]),
    ),
    'xl/styles.xml': `<styleSheet>${styles}</styleSheet>`,
    'xl/sharedStrings.xml': `<sst>${strings}</sst>`,
  }
}

export const zipped = (parts, level = 1) =>
  zipSync(Object.fromEntries(Object.entries(parts).map(([name, xml]) => [name, strToU8(xml)])), { level })

export const workbook = (sheets, options?) => zipped(workbookParts(sheets, options))
