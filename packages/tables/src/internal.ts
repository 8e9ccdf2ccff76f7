// The parts that the command builds on. They may change in any release.
export { account, dropMissing, warnDropped } from './account.js';
export { isFilled, nameKey, textOf } from './cells.js';
export { RUN_DETAILS } from './exported.js';
export { count, LIMITS } from './limits.js';
export { isNamedBookkeeping, responseNames } from './names.js';
export { otherOutputsWarning } from './other-outputs.js';
export { pointReader } from './points.js';
export { countSharedSeeds, type Group, poolRows } from './pool.js';
export { type Profile, profileColumns } from './profile.js';
export { readRunGroups } from './read-runs.js';
export { assignRoles, findResponse, openRuns, type RoleOptions, type Roles } from './roles.js';
export { openByRun, type RunTableOptions } from './runs/open.js';
export { findSeeds, seedReader } from './seeds.js';
export { decode, encodingOf } from './source/encoding.js';
export { findSummary, readSummary } from './summary-columns.js';
export { leaveOutSummaryRows } from './summary-rows.js';
export { type Column, EmptyTableError, type Row, Table, type TableOptions } from './table.js';
export { csvPieces, toCsv } from './write.js';
