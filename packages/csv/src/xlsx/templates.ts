// The parts of a workbook that we write, but for the rows.
const SCHEMAS = 'http://schemas.openxmlformats.org'
const MAIN = `${SCHEMAS}/spreadsheetml/2006/main`
const RELATIONSHIPS = `${SCHEMAS}/officeDocument/2006/relationships`
const DECLARATION = '<?xml version="1.0" encoding="UTF-8" standalone="yes"?>\n'

const MEDIA_TYPE = 'application/vnd.openxmlformats-officedocument.spreadsheetml'

/** The number of the built-in format "Text". It keeps a cell text when somebody edits it, too. */
const TEXT_FORMAT = 49
/** The places of our two styles in the list `cellXfs`. */
export const TEXT_STYLE = 1
export const HEADER_STYLE = 2

const STYLES = `${DECLARATION}<styleSheet xmlns="${MAIN}">
<fonts count="2"><font><sz val="11"/><name val="Calibri"/></font><font><b/><sz val="11"/><name val="Calibri"/></font></fonts>
<fills count="2"><fill><patternFill patternType="none"/></fill><fill><patternFill patternType="gray125"/></fill></fills>
<borders count="1"><border><left/><right/><top/><bottom/><diagonal/></border></borders>
<cellStyleXfs count="1"><xf numFmtId="0" fontId="0" fillId="0" borderId="0"/></cellStyleXfs>
<cellXfs count="3">
<xf numFmtId="0" fontId="0" fillId="0" borderId="0" xfId="0"/>
<xf numFmtId="${TEXT_FORMAT}" fontId="0" fillId="0" borderId="0" xfId="0" applyNumberFormat="1"/>
<xf numFmtId="${TEXT_FORMAT}" fontId="1" fillId="0" borderId="0" xfId="0" applyNumberFormat="1" applyFont="1"/>
</cellXfs>
<cellStyles count="1"><cellStyle name="Normal" xfId="0" builtinId="0"/></cellStyles>
</styleSheet>`

export const sheetPart = (number: number): string => `xl/worksheets/sheet${number}.xml`

/** The header stays in view, and the columns are text in their empty cells as well. */
export const sheetStart = (columns: number): string => `${DECLARATION}<worksheet xmlns="${MAIN}">
<sheetViews><sheetView workbookViewId="0"><pane ySplit="1" topLeftCell="A2" activePane="bottomLeft" state="frozen"/></sheetView></sheetViews>
<cols><col min="1" max="${Math.max(columns, 1)}" width="24" customWidth="1" style="${TEXT_STYLE}"/></cols>
<sheetData>`

export const SHEET_END = '</sheetData></worksheet>'

function relationships(targets: { type: string; target: string }[]): string {
  const list = targets.map(
    ({ type, target }, at) => `<Relationship Id="rId${at + 1}" Type="${RELATIONSHIPS}/${type}" Target="${target}"/>`,
  )
  return `${DECLARATION}<Relationships xmlns="${SCHEMAS}/package/2006/relationships">${list.join('')}</Relationships>`
}

export const openingParts = (): Record<string, string> => ({
  '_rels/.rels': relationships([{ type: 'officeDocument', target: 'xl/workbook.xml' }]),
  'xl/styles.xml': STYLES,
})

/** The parts that list the sheets, and so can be written only after them. */
export function closingParts(sheets: number): Record<string, string> {
  const numbers = Array.from({ length: sheets }, (_, at) => at + 1)
  const override = (part: string, type: string): string =>
    `<Override PartName="/${part}" ContentType="${MEDIA_TYPE}.${type}+xml"/>`
  const sheet = (number: number): string =>
    `<sheet name="${sheetName(number)}" sheetId="${number}" r:id="rId${number}"/>`
  return {
    'xl/workbook.xml': `${DECLARATION}<workbook xmlns="${MAIN}" xmlns:r="${RELATIONSHIPS}">
<bookViews><workbookView/></bookViews><sheets>${numbers.map(sheet).join('')}</sheets></workbook>`,
    'xl/_rels/workbook.xml.rels': relationships([
      ...numbers.map((number) => ({ type: 'worksheet', target: `worksheets/sheet${number}.xml` })),
      { type: 'styles', target: 'styles.xml' },
    ]),
    '[Content_Types].xml': `${DECLARATION}<Types xmlns="${SCHEMAS}/package/2006/content-types">
<Default Extension="rels" ContentType="application/vnd.openxmlformats-package.relationships+xml"/>
<Default Extension="xml" ContentType="application/xml"/>
${override('xl/workbook.xml', 'sheet.main')}${override('xl/styles.xml', 'styles')}
${numbers.map((number) => override(sheetPart(number), 'worksheet')).join('')}</Types>`,
  }
}

export const sheetName = (number: number): string => (number === 1 ? 'Records' : `Records ${number}`)
