import { strToU8 } from 'fflate';
import { expect, test } from 'vitest';
import { cellFormats } from '../dist/source/cell-formats.js';
import { workbookGrids } from '../dist/source/workbook.js';
import { rawWorkbook } from './table-helpers.js';

test.each([
  ['d\\.hh:mm:ss', '36:00:00'],
  ['d &quot;days&quot; h:mm', '36:00:00'],
  ['[h]:mm:ss.00', '36:00:00'],
  ['h:mm AM/PM', '36:00:00'],
  ['dd.mm.yyyy hh:mm', '1899-12-31T12:00:00.000Z'],
  ['[$-409]mmm\\-yy;@', '1899-12-31T12:00:00.000Z'],
  ['yyyy年m月d日', '1899-12-31T12:00:00.000Z'],
  ['Standard', 1.5],
  ['General', 1.5],
  ['0.0 &quot;days&quot;', 1.5],
  ['0.00E+00', 1.5],
])('1.5 in the format %s is %s', (code, expected) => {
  const styles = `<styleSheet><numFmts><numFmt numFmtId="164" formatCode="${code}"/></numFmts><cellXfs><xf numFmtId="164"/></cellXfs></styleSheet>`;
  expect(cellFormats(strToU8(styles), false)[0](1.5)).toBe(expected);
});

test.each([
  ['', [3, 0]],
  ['<calcPr fullCalcOnLoad="1"/>', [3]],
])("a formula's 0 is a value unless the workbook asks to be calculated: %s", (settings, expected) => {
  const rows = [[3, { xml: '<c><f>A1*2</f><v>0</v></c>' }]];
  const [grid] = workbookGrids(rawWorkbook([{ name: 'S', rows }], settings), 'runs.xlsx');
  expect([...grid.rows()]).toEqual([expected]);
});
