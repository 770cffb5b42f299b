import { strToU8, zipSync } from 'fflate';

interface SheetXml {
  name?: string;
  state?: string;
  rows: string[];
  after?: string;
}

const STYLES = `<styleSheet><numFmts><numFmt numFmtId="164" formatCode="0000"/>
  <numFmt numFmtId="165" formatCode="0.0&quot; kHz&quot;"/><numFmt numFmtId="166" formatCode="[$-409]d\\-mmm;@"/>
  <numFmt numFmtId="167" formatCode="[Red]#,##0_)\\ &quot;sps&quot;"/></numFmts>
  <fonts><font/><font><strike/></font></fonts><cellStyleXfs><xf numFmtId="14"/></cellStyleXfs>
  <cellXfs>${[0, 16, 164, 165, 166, 167, 9].map((id) => `<xf numFmtId="${id}" fontId="0"/>`).join('')}<xf fontId="1"/></cellXfs>
  </styleSheet>`;
export const [DATE, PADDED, KILOHERTZ, OWN_DATE, SAMPLES, PERCENT, STRUCK] = [1, 2, 3, 4, 5, 6, 7];
const STRINGS =
  '<sst><si><r><t>T</t></r><r><rPr/><t xml:space="preserve">1 &amp; 2</t></r><rPh><t>x</t></rPh></si></sst>';

export const text = (value: string) => `<c t="inlineStr"><is><t>${value}</t></is></c>`;
export const number = (value: string | number, style = 0) => `<c s="${style}"><v>${value}</v></c>`;
export const row = (...cells: string[]) => `<row>${cells.join('')}</row>`;
export const HEADER = row(text('name'), text('rate'));
const relation = (id: string, type: string, target: string) =>
  `<Relationship Id="${id}" Type="http://schemas.example/${type}" Target="${target}"/>`;

export function partsOf(...sheets: SheetXml[]): Record<string, string> {
  return {
    '_rels/.rels': `<Relationships>${relation('w', 'officeDocument', 'xl/workbook.xml')}</Relationships>`,
    'xl/workbook.xml': `<x:workbook><x:sheets>${sheets
      .map(
        ({ name = 'List', state = 'visible' }, id) =>
          `<x:sheet name="${name}" state="${state}" r:id="s${id}"/>`,
      )
      .join('')}</x:sheets></x:workbook>`,
    'xl/_rels/workbook.xml.rels': `<Relationships>${[
      relation('t', 'sharedStrings', 'strings.xml'),
      relation('y', 'styles', '/xl/styles.xml'),
      ...sheets.map((_, id) => relation(`s${id}`, 'worksheet', `sheets/${id}.xml`)),
    ].join('')}</Relationships>`,
    'xl/strings.xml': STRINGS,
    'xl/styles.xml': STYLES,
    ...Object.fromEntries(
      sheets.map(({ rows, after = '' }, id) => [
        `xl/sheets/${id}.xml`,
        `<worksheet><sheetData>${rows.join('')}</sheetData>${after}</worksheet>`,
      ]),
    ),
  };
}

export function zipped(parts: Record<string, string>, encode: (xml: string) => Uint8Array = strToU8) {
  return zipSync(Object.fromEntries(Object.entries(parts).map(([path, xml]) => [path, encode(xml)])), {
    level: 1,
  });
}

export const workbook = (...sheets: SheetXml[]) => zipped(partsOf(...sheets));
