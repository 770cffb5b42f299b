import type { ExportedFile, ExportFormat } from './formats.ts';

export const FILE_TYPES: Record<ExportFormat, { extension: string; mediaType: string }> = {
  tmats: { extension: 'tmt', mediaType: 'text/plain; charset=us-ascii' },
  json: { extension: 'json', mediaType: 'application/json' },
  csv: { extension: 'csv', mediaType: 'text/csv; charset=utf-8' },
  xlsx: { extension: 'xlsx', mediaType: 'application/vnd.openxmlformats-officedocument.spreadsheetml.sheet' },
  report: { extension: 'html', mediaType: 'text/html; charset=utf-8' },
  pcm: { extension: 'pcm', mediaType: 'application/octet-stream' },
  ch10: { extension: 'ch10', mediaType: 'application/octet-stream' },
  xtce: { extension: 'xml', mediaType: 'application/xml' },
};

export type Content = ({ text: string } | { bytes: Uint8Array }) & { alterations?: string[] };

export function exportedFile(stem: string, format: ExportFormat, content: Content): ExportedFile {
  const { extension, mediaType } = FILE_TYPES[format];
  return {
    fileName: `${stem}.${extension}`,
    mediaType,
    bytes: 'text' in content ? new TextEncoder().encode(content.text) : content.bytes,
    alterations: content.alterations ?? [],
  };
}
