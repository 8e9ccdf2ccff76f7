import { unzipSync, zipSync } from 'fflate';
import iconv from 'iconv-lite';
import { expect, test } from 'vitest';
import { openEditable, unicodeFormOf } from '../dist/text.js';
import { last, rawWorkbook, read } from './table-helpers.js';

const WIDE = ['utf-16le', 'utf-16be', 'utf-32le', 'utf-32be'];
const FORMS = ['utf-8', ...WIDE].flatMap((name) => [false, true].map((addBOM) => [name, addBOM]));
const TABLE = 'town,cost\r\nZürich,1\r\nZürich,3\r\n';
const EXPECTED = [['Zürich', 2, 2, 2]];

test.each([...FORMS, ['windows-1252', false]])(
  'a table with one accent is read from %s, with a mark: %s',
  async (encoding, addBOM) => {
    expect(await read(iconv.encode(TABLE, encoding, { addBOM }))).toEqual(EXPECTED);
    expect(last.said.includes('is read as Windows-1252')).toBe(encoding === 'windows-1252');
  },
);

test.each(['utf-8', 'windows-1252'])('an accent far into a file of %s is read', async (encoding) => {
  const text = `town,cost\n${'Bern,1\nBern,3\n'.repeat(25_000)}Zürich,1\nZürich,3`;
  expect((await read(iconv.encode(text, encoding))).at(-1)).toEqual(EXPECTED[0]);
});

test.each(WIDE)('%s is known without a mark, under a long title in another script', (encoding) => {
  expect(unicodeFormOf(iconv.encode(`${'製造費用'.repeat(10)}\n${TABLE}`, encoding))).toBe(encoding);
});

test.each([
  ['a stray zero', Buffer.from('x,y\n\u00001,2\n')],
  ['zeros as padding', Buffer.from(TABLE.padEnd(200, '\0'))],
  ['the bytes of a mark further on', iconv.encode(`${'x'.repeat(32)}яющий`, 'windows-1251')],
  ['no bytes', Buffer.alloc(0)],
])('a text with %s is not taken for UTF-16 or UTF-32', (_name, bytes) => {
  expect(unicodeFormOf(bytes)).toBeUndefined();
});

test('a file that is marked as UTF-8 and is not is refused', async () => {
  const bytes = Buffer.concat([Buffer.from('\ufeff'), Buffer.from(TABLE, 'latin1')]);
  await expect(read(bytes)).rejects.toThrow(/is not UTF-8: line 2/);
});

test.each(['utf-16le', 'utf-16be'])('a workbook may hold its XML in %s', async (encoding) => {
  const rows = [
    ['town', 'cost'],
    ['Zürich', 1],
    ['Zürich', 3],
  ];
  const parts = Object.entries(unzipSync(rawWorkbook([{ name: 'runs', rows }]))).map(([name, bytes]) => [
    name,
    iconv.encode(Buffer.from(bytes).toString(), encoding, { addBOM: true }),
  ]);
  expect(await read(Buffer.from(zipSync(Object.fromEntries(parts))))).toEqual(EXPECTED);
});

test.each([...FORMS, ['windows-1252', false]])(
  'an edited text goes back into %s, with a mark: %s',
  (encoding, addBOM) => {
    const { text, encode } = openEditable(iconv.encode('coût {x}\r\n', encoding, { addBOM }));
    expect(encode(text.replace('{x}', '5 €'))).toEqual(iconv.encode('coût 5 €\r\n', encoding, { addBOM }));
  },
);

test('an edit keeps the bytes of an encoding that is not known', () => {
  const { text, encode } = openEditable(iconv.encode('速度、 {x}。', 'shift_jis'));
  expect(encode(text.replace('{x}', '5'))).toEqual(iconv.encode('速度、 5。', 'shift_jis'));
});
