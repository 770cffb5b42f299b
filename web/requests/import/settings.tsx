import { Group, NativeSelect } from '@mantine/core';
import type { ReactElement } from 'react';
import type { DecimalMark } from '@shared/formats/list/reading.ts';
import { DECIMAL_MARK_CHOICES } from '@/files/decimal-marks.ts';
import type { OpenedFile } from './open-file.ts';
import type { FileChoices } from './read-file.ts';
import type { PreviewState } from './use-preview.ts';

const HEADER_ROWS_OFFERED = 100;

function options(labels: Record<string, string>): { value: string; label: string }[] {
  return Object.entries(labels).map(([value, label]) => ({ value, label }));
}

const ENCODINGS = options({
  '': 'Not known',
  'utf-8': 'Unicode (UTF-8)',
  'utf-16le': 'Unicode (UTF-16)',
  'utf-16be': 'Unicode (UTF-16 BE)',
  'utf-32le': 'Unicode (UTF-32)',
  'utf-32be': 'Unicode (UTF-32 BE)',
  'windows-1252': 'Western (1252)',
  'windows-1250': 'Central European (1250)',
  'windows-1251': 'Cyrillic (1251)',
  'windows-1253': 'Greek (1253)',
  'windows-1254': 'Turkish (1254)',
  'windows-1255': 'Hebrew (1255)',
  'windows-1256': 'Arabic (1256)',
  'windows-1257': 'Baltic (1257)',
  shift_jis: 'Japanese (932)',
  gbk: 'Simplified Chinese (936)',
  cp949: 'Korean (949)',
  big5: 'Traditional Chinese (950)',
  cp850: 'DOS (850)',
  macintosh: 'Macintosh',
});
const SEPARATORS = options({
  ',': 'Comma',
  ';': 'Semicolon',
  '\t': 'Tab',
  '|': 'Bar',
  ' ': 'Blanks',
  ':': 'Colon',
  '：': 'Wide colon',
  '=': 'Equals sign',
});

interface SettingProps {
  label: string;
  data: (string | { value: string; label: string })[];
  value: string;
  /** Whether a problem waits for this setting. */
  needed?: boolean;
  onChange: (value: string) => void;
}

function Setting({ needed, onChange, ...props }: SettingProps): ReactElement {
  return (
    <NativeSelect
      {...props}
      size="xs"
      miw={110}
      maw={420}
      error={needed}
      onChange={(event) => onChange(event.currentTarget.value)}
    />
  );
}

interface SettingsProps {
  opened: OpenedFile;
  preview: PreviewState;
  onChoose: (choices: FileChoices) => void;
}

/** How the file is read. Each shows what the reader worked out, until the user says otherwise. */
export function ImportSettings({ opened: { table, tmats }, preview, onChoose }: SettingsProps): ReactElement {
  const { reading, options: chosen, choose } = preview;
  if (tmats) {
    return (
      <Group>
        <Setting label="Link" data={tmats.links} value={tmats.link} onChange={(link) => onChoose({ link })} />
      </Group>
    );
  }
  const needs = (option: string): boolean => reading.problems.some((problem) => problem.option === option);
  const headerRows = Array.from(
    { length: Math.min(table.rows.length, HEADER_ROWS_OFFERED) + 1 },
    (_, row) => ({
      value: String(row),
      label: row === 0 ? 'None' : `Row ${row}`,
    }),
  );
  return (
    <Group gap="sm">
      {table.sheets && (
        <Setting
          label="Sheet"
          data={table.sheets}
          value={table.sheet ?? ''}
          onChange={(sheet) => onChoose({ sheet })}
        />
      )}
      <Setting
        label="Headings"
        data={headerRows}
        value={String(reading.headerRow)}
        onChange={(row) => choose({ headerRow: Number(row), columns: undefined })}
      />
      <Setting
        label="Decimal mark"
        data={DECIMAL_MARK_CHOICES}
        value={chosen.decimalMark ?? ''}
        needed={needs('decimalMark')}
        onChange={(mark) => choose({ decimalMark: (mark as DecimalMark | '') || undefined })}
      />
      {table.separator !== undefined && (
        <>
          <Setting
            label="Separator"
            data={SEPARATORS}
            value={table.separator}
            onChange={(separator) => onChoose({ separator })}
          />
          <Setting
            label="Encoding"
            data={ENCODINGS}
            value={table.encoding ?? ''}
            needed={needs('encoding')}
            onChange={(encoding) => onChoose({ encoding: encoding || undefined })}
          />
        </>
      )}
    </Group>
  );
}
