import { mkdtempSync, rmSync, writeFileSync } from 'node:fs';
import { tmpdir } from 'node:os';
import { join } from 'node:path';
import { strToU8, zipSync } from 'fflate';
import { poolRows } from '../dist/pool.js';
import { assignRoles, openRuns } from '../dist/roles.js';

/** What the last `read` said, and the inputs that it found. */
export const last = { said: '', inputs: [] };

export async function inFile(contents, use) {
  const folder = mkdtempSync(join(tmpdir(), 'simkrig-test-'));
  try {
    writeFileSync(join(folder, 'runs'), await contents);
    return await use(join(folder, 'runs'));
  } finally {
    rmSync(folder, { recursive: true });
  }
}

/** For each point: its values, then the count, mean and variance of its runs. */
export function read(contents, flags = {}) {
  last.said = '';
  const onNote = (message) => {
    last.said += `${message}\n`;
  };
  const onWarning = (message) => onNote(`Warning: ${message}`);
  const options = { response: 'cost', onNote, onWarning, ...flags };
  return inFile(contents, async (path) => {
    const table = await openRuns(path, options);
    const roles = assignRoles(table, options);
    last.inputs = roles.inputs.map(({ name }) => name);
    table.doubts.forEach(onWarning);
    return poolRows(table, roles).map(({ point, moments }) => [
      ...Object.values(point),
      moments.count,
      moments.mean,
      moments.variance,
    ]);
  });
}

function cellXml(cell) {
  if (typeof cell === 'object') return cell.xml;
  if (typeof cell === 'number') return `<c><v>${cell}</v></c>`;
  return `<c t="inlineStr"><is><t>${cell.replaceAll('&', '&amp;').replaceAll('<', '&lt;')}</t></is></c>`;
}

/** Sheets are { name, rows, state, hidden, after }, and a chart's has no rows. A cell may be { xml }. Style 1 is a duration, and 2 a date. */
export function rawWorkbook(sheets, settings = '') {
  const link = (id, type, target) =>
    `<Relationship Id="${id}" Type="relationships/${type}" Target="${target}"/>`;
  const each = (toXml) => sheets.map(toXml).join('');
  const parts = {
    '_rels/.rels': `<Relationships>${link('a', 'officeDocument', 'xl/workbook.xml')}</Relationships>`,
    'xl/workbook.xml': `<workbook><sheets>${each(({ name, state = 'visible' }, i) => `<sheet name="${name}" state="${state}" r:id="s${i}"/>`)}</sheets>${settings}</workbook>`,
    'xl/_rels/workbook.xml.rels': `<Relationships>${each(({ rows }, i) => link(`s${i}`, rows ? 'worksheet' : 'chartsheet', `${i}.xml`))}</Relationships>`,
    'xl/styles.xml':
      '<styleSheet><cellXfs><xf numFmtId="0"/><xf numFmtId="46"/><xf numFmtId="14"/></cellXfs></styleSheet>',
  };
  for (const [i, { rows = [], hidden = [], after = '' }] of sheets.entries())
    parts[`xl/${i}.xml`] =
      `<worksheet><sheetData>${rows.map((row, r) => `<row hidden="${+hidden.includes(r)}">${row.map(cellXml).join('')}</row>`).join('')}</sheetData>${after}</worksheet>`;
  return Buffer.from(
    zipSync(Object.fromEntries(Object.entries(parts).map(([name, xml]) => [name, strToU8(xml)]))),
  );
}
