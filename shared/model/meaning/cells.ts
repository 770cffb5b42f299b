export const MEANING_FIELDS = [
  'type',
  'scale',
  'offset',
  'polynomial',
  'table',
  'states',
  'min',
  'max',
  'source',
] as const;
export type MeaningField = (typeof MEANING_FIELDS)[number];

/**
 * What a measurement's bits mean, as the text of a list's cells. A cell is absent unless it is used, and may
 * hold what makes no sense, so that its author can mend it. `meaningOf` gives what can be used.
 */
export interface MeaningCells {
  /** The number format, such as `signed`. */
  type?: string;
  /** Engineering value = raw × scale + offset. */
  scale?: string;
  offset?: string;
  /** `-40 + 0.25*x + 1e-6*x^2` */
  polynomial?: string;
  /** Raw and engineering values: `0=-40; 2048=25; 4095=125` */
  table?: string;
  /** `0=UP; 1=DOWN` */
  states?: string;
  /** In engineering units. */
  min?: string;
  max?: string;
  /** Free text, such as a sensor, channel or bus word. */
  source?: string;
}

/** The cells mean nothing without the size. */
export type SizedCells = MeaningCells & { bits: number };

/** Cells that are used together or not at all. */
export const MEANING_PARTS = {
  format: ['type'],
  conversion: ['scale', 'offset', 'polynomial', 'table', 'states'],
  range: ['min', 'max'],
  source: ['source'],
} as const satisfies Record<string, readonly MeaningField[]>;
export type MeaningPart = keyof typeof MEANING_PARTS;

export const PARTS = Object.keys(MEANING_PARTS) as MeaningPart[];

export function partOf(field: MeaningField): MeaningPart {
  return PARTS.find((part) => MEANING_PARTS[part].some((member) => member === field))!;
}

export const MEANING_COLUMNS: Record<MeaningField, { title: string; longest: number }> = {
  type: { title: 'Type', longest: 256 },
  scale: { title: 'Scale', longest: 256 },
  offset: { title: 'Offset', longest: 256 },
  polynomial: { title: 'Polynomial', longest: 4000 },
  table: { title: 'Table', longest: 30_000 },
  states: { title: 'States', longest: 30_000 },
  min: { title: 'Min', longest: 256 },
  max: { title: 'Max', longest: 256 },
  source: { title: 'Source', longest: 1000 },
};

export function isMeaningField(field: string): field is MeaningField {
  return Object.hasOwn(MEANING_COLUMNS, field);
}

export function hasMeaning(cells: MeaningCells): boolean {
  return MEANING_FIELDS.some((field) => cells[field]);
}

/** Those of `fields` that are not blank, and nothing else of the line. */
export function meaningCells(
  line: { [Field in MeaningField]?: string | null },
  fields: readonly MeaningField[] = MEANING_FIELDS,
): MeaningCells {
  const cells: MeaningCells = {};
  for (const field of fields) {
    const cell = line[field]?.trim();
    if (cell) cells[field] = cell;
  }
  return cells;
}

/** The line with these meaning cells in place of all its own. */
export function withMeaningCells<Line extends MeaningCells>(line: Line, cells: MeaningCells): Line {
  const others = Object.entries(line).filter(([field]) => !isMeaningField(field));
  return { ...(Object.fromEntries(others) as Line), ...cells };
}
