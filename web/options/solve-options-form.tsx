import { Checkbox, Fieldset, NativeSelect, Stack } from '@mantine/core';
import type { ReactElement, ReactNode } from 'react';
import type { SolveMethod } from '@shared/model/map.ts';
import { isWidthTheLimit, topBitRateOf, type SolveOptions } from '@shared/model/options.ts';
import { bitRateWithinWidth, widthFactorOf } from '@shared/model/radio.ts';
import { formatBitRate } from '@/shell/format.ts';
import {
  CHOICE_FIELDS,
  choiceIndex,
  isChoiceOption,
  type ChoiceField,
  type ChoiceOption,
} from './choice-fields.ts';
import { FoldedFields } from './folded-fields.tsx';
import { OPTION_FIELDS, type TypedOption } from './option-fields.ts';
import { OptionInput } from './option-input.tsx';
import classes from './options.module.css';
import { PinsEditor } from './pins-editor.tsx';
import { describeOverrides, METHOD_CHOICES } from './run-options.ts';

const CLASSES = [
  { value: '1', label: 'Class I' },
  { value: '2', label: 'Class II' },
];

const FOLDED: Record<string, (ChoiceOption | TypedOption)[]> = {
  'Encoder rules': ['clock', 'bitRateStep', 'maxMinorFrameBits', 'powerOfTwo', 'wholeSecond', 'noFrameId'],
  'Time and signal': [
    'timeWords',
    'timeWordsRate',
    'majorFrameCounter',
    'syncPattern',
    'lineCode',
    'randomize',
    'fillWord',
  ],
  Radio: ['modulation', 'widthMeasure', 'widthFactor', 'maxWidthMhz'],
};

/** What the radio's other fields make of this one. */
function radioHints(key: TypedOption, options: SolveOptions): { placeholder?: string; description?: string } {
  const usualFactor = widthFactorOf({ ...options, widthFactor: undefined });
  if (key === 'widthFactor' && usualFactor) return { placeholder: `${usualFactor}, the usual one` };
  if (key !== 'maxWidthMhz' || bitRateWithinWidth(options) === Infinity) return {};
  const holds = `In MHz. That holds ${formatBitRate(bitRateWithinWidth(options))}`;
  const top = formatBitRate(topBitRateOf(options));
  return {
    description: isWidthTheLimit(options) ? `${holds}.` : `${holds}, but the link’s top rate is ${top}.`,
  };
}

interface SolveOptionsFormProps {
  value: SolveOptions;
  onChange: (options: SolveOptions) => void;
  disabled?: boolean;
  /** Only an encoder's and a radio's rules, unfolded. */
  forProfile?: boolean;
}

/** Every solver option. It belongs inside a form, which it keeps from being submitted while a field is unreadable. */
export function SolveOptionsForm({
  value,
  onChange,
  disabled,
  forProfile,
}: SolveOptionsFormProps): ReactElement {
  function set<Key extends keyof SolveOptions>(key: Key, option: SolveOptions[Key] | undefined): void {
    const { [key]: _replaced, ...others } = value;
    onChange((option === undefined ? others : { ...value, [key]: option }) as SolveOptions);
  }

  function field<Key extends TypedOption>(key: Key): ReactElement {
    const described = OPTION_FIELDS[key];
    return (
      <OptionInput<NonNullable<SolveOptions[Key]>>
        key={key}
        {...described}
        {...radioHints(key, value)}
        required={!described.placeholder}
        value={value[key] ?? undefined}
        onChange={(option) => set(key, option)}
      />
    );
  }

  function choice<Key extends ChoiceOption>(key: Key): ReactElement {
    const { choices, ...described }: ChoiceField<SolveOptions[Key]> = CHOICE_FIELDS[key];
    return (
      <NativeSelect
        key={key}
        {...described}
        inputWrapperOrder={['label', 'input', 'description']}
        data={choices.map(([, label], index) => ({ value: String(index), label }))}
        value={String(choiceIndex(key, value[key]))}
        onChange={(event) => set(key, choices[Number(event.currentTarget.value)]![0])}
      />
    );
  }

  function folded(title: string, keys: (ChoiceOption | TypedOption)[]): ReactElement {
    const inForce = Object.fromEntries(
      keys.flatMap((key) => (value[key] == null ? [] : [[key, value[key]]])),
    );
    const summary = describeOverrides(inForce).join(', ') || 'nothing set';
    return (
      <FoldedFields key={title} title={title} summary={summary} open={forProfile} disabled={disabled}>
        {keys.map((key) => (isChoiceOption(key) ? choice(key) : field(key)))}
      </FoldedFields>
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
          {!forProfile && field('sparePercent')}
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
      {Object.entries(FOLDED).map(([title, keys]) => folded(title, keys))}
      {!forProfile &&
        group(
          'Pins',
          <PinsEditor
            pins={value.pins ?? []}
            onChange={(pins) => set('pins', pins.length > 0 ? pins : undefined)}
          />,
          '',
        )}
      {!forProfile &&
        group(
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
