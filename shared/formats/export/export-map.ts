import { carriedBy, type Carried } from '../../analysis/carried.ts';
import type { DataCycleMap } from '../../model/map.ts';
import { joinBytes, MOST_RECORDING_BYTES } from '../chapter10/packet.ts';
import { writeMapFile } from '../map-file/map-file.ts';
import type { ExportContext } from '../provenance/context.ts';
import { bannerOf, fileStem, noticesOf, withMarks } from '../provenance/marks.ts';
import { writeTmats } from '../tmats/write-tmats.ts';
import { writeXtce } from '../xtce/write-xtce.ts';
import { commonAlterations } from './alterations.ts';
import { writeTableCsv } from './csv.ts';
import { checkExportable } from './exportable.ts';
import { exportedFile, type Content } from './file-types.ts';
import type { ExportedFile, ExportFormat, StreamedFile } from './formats.ts';
import { frameGrid } from './frame-grid.ts';
import { parameterTable } from './parameter-table.ts';
import { MOST_MEGABYTES, writePcm } from './pcm.ts';
import { writeRecording } from './recording.ts';
import { writeReport } from './report.ts';
import { summaryOf } from './summary.ts';
import { frameSheet, summarySheet, tableSheet, writeWorkbook } from './workbook.ts';

type Writer = (map: DataCycleMap, carried: Carried[], context: ExportContext) => Content | Promise<Content>;

const writeMapWorkbook: Writer = async (map, carried, context) => {
  const banner = bannerOf(map, context.version);
  const grid = frameGrid(map, carried, context);
  const bytes = await writeWorkbook([
    frameSheet(grid, banner),
    tableSheet(parameterTable(map, carried, context), banner),
    summarySheet(summaryOf(map, carried, context), grid.legend, banner),
  ]);
  return { bytes };
};

const WRITERS: Record<ExportFormat, Writer> = {
  tmats: writeTmats,
  json: (map) => ({ text: writeMapFile(map) }),
  csv: (map, carried, context) => writeTableCsv(parameterTable(map, carried, context), map, context.version),
  xlsx: writeMapWorkbook,
  report: (map, carried, context) => ({ text: writeReport(map, carried, context) }),
  pcm: writePcm,
  xtce: writeXtce,
  ch10: (map, carried, context) => {
    const { chunks, alterations } = writeRecording(map, carried, context, MOST_MEGABYTES);
    return { bytes: joinBytes([...chunks]), alterations };
  },
};

/** Every export starts so. `finish` gives the file its name, and all that it had to alter. */
function prepare(
  unmarked: DataCycleMap,
  format: ExportFormat,
  context: ExportContext,
): { map: DataCycleMap; carried: Carried[]; finish: (content: Content) => ExportedFile } {
  const map = withMarks(unmarked, context.version);
  const faults = checkExportable(map);
  const carried = carriedBy(map);
  const finish = (content: Content): ExportedFile => {
    const file = exportedFile(fileStem(map, context), format, content);
    const alterations = [
      ...noticesOf(map),
      ...faults,
      ...file.alterations,
      ...commonAlterations(map, carried, format),
    ];
    return { ...file, alterations };
  };
  return { map, carried, finish };
}

/** Writes a map in another format. Throws an InputError for one that cannot be laid out. */
export async function exportMap(
  unmarked: DataCycleMap,
  format: ExportFormat,
  context: ExportContext = {},
): Promise<ExportedFile> {
  const { map, carried, finish } = prepare(unmarked, format, context);
  return finish(await WRITERS[format](map, carried, context));
}

/** The `ch10` export packet by packet, so that it may be far longer than memory would allow. */
export function exportRecording(unmarked: DataCycleMap, context: ExportContext = {}): StreamedFile {
  const { map, carried, finish } = prepare(unmarked, 'ch10', context);
  const { chunks, alterations } = writeRecording(map, carried, context, MOST_RECORDING_BYTES / 2 ** 20);
  const { bytes, ...file } = finish({ text: '', alterations });
  return { ...file, chunks };
}
