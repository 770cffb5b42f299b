export const EXPORT_FORMATS = ['tmats', 'json', 'csv', 'xlsx', 'report', 'pcm', 'xtce', 'ch10'] as const;

export type ExportFormat = (typeof EXPORT_FORMATS)[number];

/** The formats of a customer's own parameters. The others describe the whole frame. */
export const OWN_FORMATS = ['csv', 'xlsx'] as const;

export type OwnFormat = (typeof OWN_FORMATS)[number];

export interface ExportedFile {
  fileName: string;
  mediaType: string;
  bytes: Uint8Array;
  /** Whatever the format could not hold as it is. */
  alterations: string[];
}

/** A file that is made as it is read, once. */
export interface StreamedFile extends Omit<ExportedFile, 'bytes'> {
  chunks: Iterable<Uint8Array>;
}
