import { carriedAt } from '../../analysis/carried.ts';
import { placementsByName, type DataCycleMap } from '../../model/map.ts';
import type { Parameter } from '../../model/parameter.ts';
import type { ExportContext } from '../provenance/context.ts';
import { bannerOf, fileStem, noticesOf, withMarks } from '../provenance/marks.ts';
import { writeTableCsv } from './csv.ts';
import { exportedFile, type Content } from './file-types.ts';
import type { ExportedFile, OwnFormat } from './formats.ts';
import { placementTable } from './parameter-table.ts';
import { versionSection } from './summary.ts';
import { summarySheet, tableSheet, writeWorkbook } from './workbook.ts';

/** A version's note and reviews may speak of other customers. */
function forCustomer({ missionName, mapName, version }: ExportContext): ExportContext {
  if (!version) return { missionName, mapName };
  const { number, state, hash, warnings, departures } = version;
  return { missionName, mapName, version: { number, state, hash, warnings, departures, steps: [] } };
}

/**
 * One customer's parameters, with where and how often each is sent, and nothing of anyone else's. `own` are
 * their lines as they wrote them: the map's merged entry may have another customer's rate or words.
 */
export async function exportOwnParameters(
  unmarked: DataCycleMap,
  own: Parameter[],
  format: OwnFormat,
  fullContext: ExportContext,
): Promise<ExportedFile> {
  const context = forCustomer(fullContext);
  const map = withMarks(unmarked, context.version);
  const placed = placementsByName(map.placements);
  const carried = own
    .filter(({ name }) => placed.has(name))
    .map((line) => carriedAt(map, placed.get(line.name)!, line));
  const table = placementTable(carried, map.syncWords);
  const banner = bannerOf(map, context.version);
  const content: Content =
    format === 'csv'
      ? writeTableCsv(table, map, context.version)
      : {
          bytes: await writeWorkbook([
            tableSheet(table, banner),
            summarySheet([versionSection(map, context)], [], banner),
          ]),
        };
  const file = exportedFile(`${fileStem(map, context)}-own`, format, content);
  return { ...file, alterations: [...noticesOf(map), ...file.alterations] };
}
