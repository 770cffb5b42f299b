// The package's public interface. Whatever is named here is kept in every later release.

export { bitUsage, requiredBitRate, type BitUsage, type ParameterUsage } from './analysis/bit-usage.ts';
export { diffMaps, type FrameChange, type MapDiff, type ParameterChange } from './analysis/diff.ts';
export {
  EXPORT_FORMATS,
  type ExportedFile,
  type ExportFormat,
  type StreamedFile,
} from './formats/export/formats.ts';
export type { Finding, FindingKind, Mend } from './fitness/finding.ts';
export { judgeMission, type JudgedMap, type JudgedMission } from './fitness/mission.ts';
export { judgeVersion, type JudgedVersion, type MapDemand } from './fitness/version.ts';
export { exportMap, exportRecording } from './formats/export/export-map.ts';
export { parametersOf } from './formats/list/problems.ts';
export { readList } from './formats/list/read-list.ts';
export type { ListOptions, ListProblem, ListReading } from './formats/list/reading.ts';
export { writeList } from './formats/list/write-list.ts';
export { readMapFile, writeMapFile } from './formats/map-file/map-file.ts';
export type { ExportContext } from './formats/provenance/context.ts';
export { chooseLink, type TmatsLink, type TmatsReading } from './formats/tmats/link.ts';
export { readTmats } from './formats/tmats/read-tmats.ts';
export type {
  FasterLink,
  FitCount,
  FitOutcome,
  FitProblem,
  Fitted,
  SlowedLine,
  Unfitted,
} from './model/fit.ts';
export { InputError } from './model/input-error.ts';
export type { FormatClass } from './model/irig.ts';
export {
  actualRate,
  minorFrameRate,
  type DataCycleMap,
  type FrameShape,
  type Placement,
  type SolveMethod,
} from './model/map.ts';
export type { Pin, SolveOptions } from './model/options.ts';
export type {
  Alternative,
  KeepReport,
  Outcome,
  Problem,
  Progress,
  Remedy,
  Solved,
  Unsolved,
} from './model/outcome.ts';
export type { Parameter, ParameterKind, Priority } from './model/parameter.ts';
export type { Rate } from './model/rate.ts';
export type { Flight, Split, SplitOutcome, SplitProblem, SplitRequest, TooBig } from './model/split.ts';
export { parseOptions } from './model/validation/options.ts';
export { parseParameters } from './model/validation/parameters.ts';
export { checkRecording } from './recording/check-recording.ts';
export type { ChannelReport, CheckOptions, RecordingReport } from './recording/report.ts';
export type { MeasurementReport } from './recording/values/tally.ts';
export { fit } from './solver/fit/fit.ts';
export { solve } from './solver/solve.ts';
export { split } from './solver/split/split.ts';
export { verifyMap, type Fault, type FaultCode } from './verifier/verify.ts';
