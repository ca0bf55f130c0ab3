import type { ComponentChildren, VNode } from 'preact';
import type { Outcome } from '../words.ts';

export function Field({ label, children }: { label: string; children: ComponentChildren }): VNode {
  return (
    // biome-ignore lint/a11y/noLabelWithoutControl: the control is its child
    <label class="field">
      <span>{label}</span>
      {children}
    </label>
  );
}

interface ChoiceProps<Value extends string> {
  label: string;
  value: Value;
  /** Each value, with its wording. */
  options: readonly (readonly [Value, string])[];
  onChange: (value: Value) => void;
}

/** A row of buttons, of which one is on. */
export function Switch<Value extends string>({ label, value, options, onChange }: ChoiceProps<Value>): VNode {
  return (
    <fieldset class="switch" aria-label={label}>
      {options.map(([each, words]) => (
        <button key={each} type="button" value={each} aria-pressed={each === value} onClick={() => onChange(each)}>
          {words}
        </button>
      ))}
    </fieldset>
  );
}

export function Select<Value extends string>({ label, value, options, onChange }: ChoiceProps<Value>): VNode {
  return (
    <select aria-label={label} value={value} onInput={({ currentTarget }) => onChange(currentTarget.value as Value)}>
      {options.map(([each, words]) => (
        <option key={each} value={each}>
          {words}
        </option>
      ))}
    </select>
  );
}

interface FormProps {
  class: string;
  /** `field` gives what is in the input of that name. */
  onSubmit: (field: (name: string) => string) => void;
  children: ComponentChildren;
}

export function Form({ class: name, onSubmit, children }: FormProps): VNode {
  const submit = (event: Event): void => {
    event.preventDefault();
    const data = new FormData(event.currentTarget as HTMLFormElement);
    onSubmit((field) => String(data.get(field) ?? '').trim());
  };
  return (
    <form class={name} autocomplete="off" onSubmit={submit}>
      {children}
    </form>
  );
}

/** It is always there, so that a screen reader announces what appears in it. */
export function Notice({ outcome }: { outcome: Outcome | undefined }): VNode {
  return (
    <output class={outcome?.isFailure ? 'notice failure' : 'notice'}>
      {outcome && <strong>{outcome.headline}</strong>}
      {outcome?.detail && <span> {outcome.detail}</span>}
    </output>
  );
}
