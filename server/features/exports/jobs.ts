// The writers can take seconds, and so run on a thread. Documents come as text.
import { exportMap } from '../../../shared/formats/export/export-map.ts';
import { exportOwnParameters, type OwnLine } from '../../../shared/formats/export/export-own.ts';
import type { ExportedFile, ExportFormat, OwnFormat } from '../../../shared/formats/export/formats.ts';
import { exportLines } from '../../../shared/formats/export/list-file.ts';
import { listTemplate, type TemplateFormat } from '../../../shared/formats/list/template.ts';
import type { ExportContext } from '../../../shared/formats/provenance/context.ts';
import type { DraftLine } from '../../../shared/merge/types.ts';
import type { DataCycleMap } from '../../../shared/model/map.ts';

function exportVersion(
  map: string,
  requesters: string,
  format: ExportFormat,
  context: ExportContext,
): Promise<ExportedFile> {
  return exportMap(JSON.parse(map) as DataCycleMap, format, {
    ...context,
    requesters: JSON.parse(requesters) as ExportContext['requesters'],
  });
}

function exportOwn(text: string, format: OwnFormat, context: ExportContext): Promise<ExportedFile> {
  const map = JSON.parse(text) as DataCycleMap;
  return exportOwnParameters(map, map.parameters as OwnLine[], format, context);
}

function exportList(lines: string, title: string, format: TemplateFormat): Promise<ExportedFile> {
  return exportLines(JSON.parse(lines) as DraftLine[], title, format);
}

export const JOBS = { exportList, exportVersion, exportOwn, listTemplate };
