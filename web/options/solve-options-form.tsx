import { Checkbox, Fieldset, NativeSelect, Stack } from '@mantine/core';
import type { ReactElement, ReactNode } from 'react';
import type { SolveMethod } from '@shared/model/map.ts';
import type { SolveOptions } from '@shared/model/options.ts';
import { OPTION_FIELDS, type TypedOption } from './option-fields.ts';
import { OptionInput } from './option-input.tsx';
import classes from './options.module.css';
import { PinsEditor } from './pins-editor.tsx';
import { METHOD_CHOICES } from './run-options.ts';

const CLASSES = [
  { value: '1', label: 'Class I' },
  { value: '2', label: 'Class II' },
];

interface SolveOptionsFormProps {
  value: SolveOptions;
  onChange: (options: SolveOptions) => void;
  disabled?: boolean;
}

/** Every solver option. It belongs inside a form, which it keeps from being submitted while a field is unreadable. */
export function SolveOptionsForm({ value, onChange, disabled }: SolveOptionsFormProps): ReactElement {
  function set<Key extends keyof SolveOptions>(key: Key, option: SolveOptions[Key] | undefined): void {
    const { [key]: _replaced, ...others } = value;
    onChange((option === undefined ? others : { ...value, [key]: option }) as SolveOptions);
  }

  function field<Key extends TypedOption>(key: Key): ReactElement {
    const described = OPTION_FIELDS[key];
    return (
      <OptionInput<NonNullable<SolveOptions[Key]>>
        {...described}
        required={!described.placeholder}
        value={value[key] ?? undefined}
        onChange={(option) => set(key, option)}
      />
    );
  }

  const group = (legend: string, fields: ReactNode, layout = classes.fields): ReactElement => (
    <Fieldset legend={legend} variant="unstyled" disabled={disabled} classNames={{ legend: classes.legend }}>
      <div className={layout}>{fields}</div>
    </Fieldset>
  );

  return (
    <Stack gap="lg">
      {group(
        'Link',
        <>
          {field('wordBits')}
          <NativeSelect
            label="IRIG class"
            description="Class II allows longer frames, faster links and streams."
            inputWrapperOrder={['label', 'input', 'description']}
            data={CLASSES}
            value={String(value.formatClass)}
            onChange={(event) => set('formatClass', event.currentTarget.value === '2' ? 2 : 1)}
          />
          <Checkbox
            className={classes.checkbox}
            label="Pack short parameters"
            description="Those shorter than a word may share one."
            checked={value.pack}
            onChange={(event) => set('pack', event.currentTarget.checked)}
          />
          {field('bitRates')}
          {field('maxBitRate')}
          {field('sparePercent')}
        </>,
      )}
      {group(
        'Frame',
        <>
          {field('minorFrameRate')}
          {field('minorFrameWords')}
          {field('minorFrames')}
          {field('maxMajorFrameSeconds')}
          {field('syncBits')}
          {field('frameIdWord')}
          {field('reservedWords')}
        </>,
      )}
      {group(
        'Pins',
        <PinsEditor
          pins={value.pins ?? []}
          onChange={(pins) => set('pins', pins.length > 0 ? pins : undefined)}
        />,
        '',
      )}
      {group(
        'Search',
        <>
          <NativeSelect
            label="Method"
            description="DaC and DCM-Opt are published methods, for comparison."
            inputWrapperOrder={['label', 'input', 'description']}
            data={METHOD_CHOICES}
            value={value.method}
            onChange={(event) => set('method', event.currentTarget.value as SolveMethod)}
          />
          {field('timeLimitSeconds')}
        </>,
      )}
    </Stack>
  );
}
