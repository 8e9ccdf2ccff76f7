import { join } from 'node:path';
import { strToU8, zipSync } from 'fflate';
import { vi } from 'vitest';
import { poolRows } from '../dist/table/pool.js';
import { assignRoles, openRuns } from '../dist/table/roles.js';
import { folderWith } from './helpers.js';

/** What the last `read` wrote to stderr, and the inputs that it found. */
export const last = { said: '', inputs: [] };

/** For each point: its values, then the count, mean and variance of its runs. */
export async function read(contents, flags = {}) {
  const options = { response: 'cost', ...flags };
  const path = join(folderWith({ runs: await contents }), 'runs');
  last.said = '';
  const spy = vi.spyOn(process.stderr, 'write').mockImplementation((text) => {
    last.said += text;
    return true;
  });
  try {
    const table = await openRuns(path, options);
    const roles = assignRoles(table, options);
    last.inputs = roles.inputs.map(({ name }) => name);
    return poolRows(table, roles).map(({ point, moments }) => [
      ...Object.values(point),
      moments.count,
      moments.mean,
      moments.variance,
    ]);
  } finally {
    spy.mockRestore();
  }
}

function cellXml(cell) {
  if (typeof cell === 'object') return cell.xml;
  if (typeof cell === 'number') return `<c><v>${cell}</v></c>`;
  return `<c t="inlineStr"><is><t>${cell.replaceAll('&', '&amp;').replaceAll('<', '&lt;')}</t></is></c>`;
}

/** Sheets are { name, rows, state }, and a chart's has no rows. A cell may be { xml }. Style 1 is a duration, and 2 a date. */
export function rawWorkbook(sheets) {
  const link = (id, type, target) =>
    `<Relationship Id="${id}" Type="relationships/${type}" Target="${target}"/>`;
  const each = (toXml) => sheets.map(toXml).join('');
  const parts = {
    '_rels/.rels': `<Relationships>${link('a', 'officeDocument', 'xl/workbook.xml')}</Relationships>`,
    'xl/workbook.xml': `<workbook><sheets>${each(({ name, state = 'visible' }, i) => `<sheet name="${name}" state="${state}" r:id="s${i}"/>`)}</sheets></workbook>`,
    'xl/_rels/workbook.xml.rels': `<Relationships>${each(({ rows }, i) => link(`s${i}`, rows ? 'worksheet' : 'chartsheet', `${i}.xml`))}</Relationships>`,
    'xl/styles.xml':
      '<styleSheet><cellXfs><xf numFmtId="0"/><xf numFmtId="46"/><xf numFmtId="14"/></cellXfs></styleSheet>',
  };
  for (const [i, { rows = [] }] of sheets.entries())
    parts[`xl/${i}.xml`] =
      `<worksheet><sheetData>${rows.map((row) => `<row>${row.map(cellXml).join('')}</row>`).join('')}</sheetData></worksheet>`;
  return Buffer.from(
    zipSync(Object.fromEntries(Object.entries(parts).map(([name, xml]) => [name, strToU8(xml)]))),
  );
}
