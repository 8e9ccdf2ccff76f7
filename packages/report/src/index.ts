export { type CalibrationReportInput, renderCalibrationReport } from './calibration-report.js';
export { type ComparisonReportInput, renderComparisonReport } from './comparison-report.js';
export type { CalibrationOutcome, ComparisonOutcome, StudyOutcome } from './outcome.js';
export { renderNotice } from './page.js';
export { plotsIn } from './page-plots.js';
export {
  agreementPlot,
  boxPlot,
  calibrationPlot,
  correlationPlot,
  linePlot,
  type ProgressPoint,
  progressPlot,
  type Series,
  sensitivityPlot,
} from './plots/charts.js';
export { slicePlot } from './plots/slice.js';
export { type Quantity, surfacePlot } from './plots/surface.js';
export { type ReportInput, renderReport } from './report.js';
