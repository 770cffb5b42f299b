import { TextInput, type TextInputProps } from '@mantine/core';
import { useEffect, useRef, useState, type ReactElement } from 'react';
import type { Notation } from './notations.ts';

interface OptionInputProps<Value> extends Omit<TextInputProps, 'value' | 'onChange'> {
  notation: Notation<Value>;
  value: Value | undefined;
  /** Called with each readable value, and with undefined when a field that is not required is emptied. */
  onChange: (value: Value | undefined) => void;
}

/** A text field for one option. Unreadable text stays in the field and keeps its form from being submitted. */
export function OptionInput<Value>(props: OptionInputProps<Value>): ReactElement {
  const { notation, value, onChange, ...input } = props;
  const write = (option: Value | undefined): string => (option === undefined ? '' : notation.write(option));
  const written = write(value);
  // `standsFor` tells our own change coming back from a change made elsewhere, which replaces the text.
  const [typed, setTyped] = useState({ text: written, standsFor: written });
  if (typed.standsFor !== written) setTyped({ text: written, standsFor: written });
  const [focused, setFocused] = useState(false);

  const reading = typed.text.trim() ? notation.read(typed.text.trim()) : undefined;
  const problem = reading && 'problem' in reading ? reading.problem : undefined;
  const element = useRef<HTMLInputElement>(null);
  useEffect(() => element.current?.setCustomValidity(problem ?? ''), [problem]);

  function type(text: string): void {
    const next = text.trim() ? notation.read(text.trim()) : { value: undefined };
    const usable = 'value' in next && (next.value !== undefined || !input.required);
    setTyped({ text, standsFor: usable ? write(next.value) : written });
    if (usable) onChange(next.value);
  }

  return (
    <TextInput
      ref={element}
      autoComplete="off"

      inputWrapperOrder={['label', 'input', 'error', 'description']}
      {...input}
      value={typed.text}
      error={focused ? undefined : problem}
      onChange={(event) => type(event.currentTarget.value)}
      onFocus={() => setFocused(!problem)}
      onBlur={() => setFocused(false)}
    />
  );
}
