import { carriedAt } from '../../analysis/carried.ts';
import { groupBy } from '../../model/group-by.ts';
import { placementsByName, type DataCycleMap } from '../../model/map.ts';
import type { Parameter } from '../../model/parameter.ts';
import type { ExportContext } from '../provenance/context.ts';
import { bannerOf, fileStem, noticesOf, withMarks } from '../provenance/marks.ts';
import { writeTableCsv } from './csv.ts';
import { exportedFile, type Content } from './file-types.ts';
import type { ExportedFile, OwnFormat } from './formats.ts';
import { placementTable, type TableColumn, type TableValue } from './parameter-table.ts';
import { versionSection } from './summary.ts';
import { summarySheet, tableSheet, writeWorkbook } from './workbook.ts';

/** A customer's line, with what becomes of it. */
export interface OwnLine extends Parameter {
  flies?: 'as asked' | 'otherwise' | 'no';
  remarks?: string;
}

/** A row for each placement of the lines that fly, then one for each line that does not. */
function ownTable(map: DataCycleMap, own: OwnLine[]): TableColumn[] {
  const placed = placementsByName(map.placements);
  const groups = groupBy(own, ({ name, flies }) => flies !== 'no' && placed.has(name));
  const [flying = [], grounded = []] = [groups.get(true), groups.get(false)];
  const table = placementTable(
    flying.map((line) => carriedAt(map, placed.get(line.name)!, line)),
    map.syncWords,
  );
  const asked = ({ name, rate, bits }: OwnLine): Record<string, TableValue> => ({
    name,
    rate_hz: { rate },
    bits,
  });
  const rows = flying.flatMap((line) => placed.get(line.name)!.map(() => line));
  return [
    ...table.map((column) => ({
      ...column,
      values: column.values.concat(grounded.map((line) => asked(line)[column.key] ?? '')),
    })),
    {
      key: 'flies',
      title: 'Flies',
      values: [...rows.map(({ flies = '' }) => flies), ...grounded.map(() => 'no')],
    },
    { key: 'remarks', title: 'Remarks', values: [...rows, ...grounded].map(({ remarks = '' }) => remarks) },
  ];
}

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
  own: OwnLine[],
  format: OwnFormat,
  fullContext: ExportContext,
): Promise<ExportedFile> {
  const context = forCustomer(fullContext);
  const map = withMarks(unmarked, context.version);
  const table = ownTable(map, own);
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
