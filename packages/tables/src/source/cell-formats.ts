// A workbook stores dates and durations as days, and only a cell's format tells (ECMA-376, 18.8.30 and 18.17.4).
import type { Cell } from '../cells.js';
import { elementsNamed } from './xml.js';

export type CellFormat = (value: number) => Cell;

const BUILT_IN_DATES = [14, 15, 16, 17, 22, 27, 28, 29, 30, 31, 36, 50, 51, 52, 53, 54, 57, 58];
const BUILT_IN_TIMES = [18, 19, 20, 21, 32, 33, 34, 35, 45, 46, 47];
/** Any other letter is part of a name, such as General or Standard. Some calendars add letters for eras and weekdays. */
const ONLY_TEMPORAL = /^([ymdhsegb]|a{3,4}|n{2,4}|[^\p{ASCII}]|[^\w#?])*$/iu;
/** Days with no month and no year are a duration. */
const DAYS_AND_HOURS = /^[^ymd]*d{1,2}[^ymd]*h[^yd]*$/i;
const DAY_MS = 86_400_000;

function durationText(days: number): string {
  const milliseconds = Math.round(Math.abs(days) * DAY_MS);
  const withinHour = new Date(milliseconds % 3_600_000)
    .toISOString()
    .slice(14, 23)
    .replace(/\.?0{3}$/, '');
  return `${days < 0 ? '-' : ''}${Math.floor(milliseconds / 3_600_000)}:${withinHour}`;
}

function dateText(time: number): string {
  return new Date(time).toISOString().replace('T00:00:00.000Z', '');
}

/** For each style, what a number in it stands for. */
export function cellFormats(styles: Uint8Array | undefined, countsFrom1904: boolean): CellFormat[] {
  const epoch = countsFrom1904 ? Date.UTC(1904, 0, 1) : Date.UTC(1899, 11, 30);
  const codes = new Map(
    elementsNamed(styles, 'numFmt', 'numFmts').map(({ numFmtId, formatCode }) => [numFmtId, formatCode]),
  );
  return elementsNamed(styles, 'xf', 'cellXfs').map(({ numFmtId }): CellFormat => {
    const letters = codes.get(numFmtId)?.replace(/"[^"]*"|[\\_*].|\[(?![hms]+\])[^\]]*\]|am\/pm|a\/p/gi, '');
    const isTemporal = letters !== undefined && ONLY_TEMPORAL.test(letters.replace(/\.0+/g, ''));
    const isDate =
      letters === undefined
        ? BUILT_IN_DATES.includes(Number(numFmtId))
        : isTemporal && /[yd]|mmm/i.test(letters) && !DAYS_AND_HOURS.test(letters);
    const isTime =
      letters === undefined
        ? BUILT_IN_TIMES.includes(Number(numFmtId))
        : isTemporal && /[hms]/i.test(letters);
    if (isDate) return (days) => (Math.abs(days) < 3e6 ? dateText(epoch + Math.round(days * DAY_MS)) : days);
    return isTime ? durationText : (value) => value;
  });
}
