// Dates as people and spreadsheets write them.
import dayjs from 'dayjs';
import customParseFormat from 'dayjs/plugin/customParseFormat.js';
import utc from 'dayjs/plugin/utc.js';

dayjs.extend(customParseFormat);
dayjs.extend(utc);

export type DateOrder = 'day first' | 'month first';

/** Each is a pattern for a text whose parts are set apart by single spaces, and have no leading zeros. */
const PATTERNS: Readonly<Record<DateOrder | 'plain', readonly string[]>> = {
  plain: ['YYYY M D', 'YYYYMMDD', 'YYYY M', 'D MMM YYYY', 'MMM D YYYY', 'MMM YYYY', 'D MMM YY', 'YYYY MMM D'],
  'day first': ['D M YYYY', 'D M YY'],
  'month first': ['M D YYYY', 'M D YY'],
};
const CLOCK = /[T ,]+(\d\d?):(\d\d)(?::(\d\d(?:\.\d+)?))? ?([ap]m)? ?(Z|UTC|[+-]\d\d:?\d\d)?$/i;
const WEEKDAY = /^(mon|tue|wed|thu|fri|sat|sun)[a-z]*[.,]* /i;

function isoOf(text: string, pattern: string): string | undefined {
  const [clock = '', hours, minutes, seconds = '00', half, zone = ''] = CLOCK.exec(text) ?? [];
  const parts = text
    .slice(0, text.length - clock.length)
    .replace(WEEKDAY, '')
    .split(/[\s,./-]+/)
    .filter(Boolean);
  const bare = parts.map((part, k) => {
    if (/^[a-z]/i.test(part)) return part[0].toUpperCase() + part.slice(1, 3).toLowerCase();
    return pattern.split(' ')[k]?.startsWith('Y') ? part : part.replace(/^0|(st|nd|rd|th)$/g, '');
  });
  const date = dayjs.utc(bare.join(' '), pattern, true);
  if (!date.isValid()) return undefined;
  const hour = half ? (Number(hours) % 12) + (/p/i.test(half) ? 12 : 0) : Number(hours);
  const time =
    clock && `T${String(hour).padStart(2, '0')}:${minutes}:${seconds}${zone.replace(/utc|z/i, 'Z')}`;
  return date.format('YYYY-MM-DD') + time.replace(/^T00:00:00$/, '');
}

/** The text as an ISO date, in each order of day and month that it can have. */
export function datesOf(text: string): Partial<Record<DateOrder, string>> {
  if (text.length > 60 || !/\d\d/.test(text)) return {};
  const firstOf = (patterns: readonly string[]): string | undefined =>
    patterns.map((pattern) => isoOf(text, pattern)).find(Boolean);
  const plain = firstOf(PATTERNS.plain);
  return {
    'day first': plain ?? firstOf(PATTERNS['day first']),
    'month first': plain ?? firstOf(PATTERNS['month first']),
  };
}
