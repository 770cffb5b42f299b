import { GRID_COLOURS } from './frame-grid.ts';

export const colourClass = (colour: string): string => `c${colour.slice(1)}`;

/** The watermark is fixed, which makes a browser print it on every page. */
export const REPORT_STYLE = `
@page { size: landscape; margin: 12mm; }
* { box-sizing: border-box; print-color-adjust: exact; -webkit-print-color-adjust: exact; }
body { font: 13px/1.45 system-ui, sans-serif; color: #18181b; background: #fff; max-width: 1180px; margin: 24px auto; padding: 0 16px; }
h1 { font-size: 22px; margin: 0 0 12px; overflow-wrap: anywhere; }
h2 { font-size: 15px; margin: 20px 0 6px; padding-bottom: 3px; border-bottom: 1px solid #a1a1aa; break-after: avoid; }
p { margin: 6px 0; }
table { border-collapse: collapse; width: 100%; font-variant-numeric: tabular-nums; }
th, td { text-align: left; vertical-align: top; padding: 2px 8px 2px 0; }
td { overflow-wrap: anywhere; }
tr, section.facts { break-inside: avoid; }
.draft { color: #b91c1c; font-weight: 700; border: 2px solid; padding: 6px 10px; margin-bottom: 12px; }
.summary { display: grid; grid-template-columns: 1fr 1fr; column-gap: 36px; }
.facts th { width: 12.5em; font-weight: 400; color: #52525b; }
.facts td { white-space: pre-line; }
.parameters { font-size: 11px; }
.parameters tbody td { border-top: 1px solid #e4e4e7; }
.parameters th { vertical-align: bottom; }
.grid { table-layout: fixed; width: auto; font-size: 9px; line-height: 1.25; margin: 8px 0 14px; }
.grid th, .grid td { border: 1px solid #e4e4e7; padding: 2px 3px; }
.grid thead th { width: 76px; }
.grid thead th:first-child { width: 38px; }
.legend span { display: inline-block; padding: 1px 8px; margin: 0 4px 4px 0; }
${GRID_COLOURS.map((colour) => `.${colourClass(colour)} { background: ${colour}; }`).join('\n')}
.watermark { display: none; }
@media print {
  body { margin: 0; padding: 0; max-width: none; }
  .watermark { display: block; position: fixed; inset: 30% 0 auto; text-align: center; font-size: 200px; font-weight: 700; color: #b91c1c22; rotate: -20deg; }
}
`;
