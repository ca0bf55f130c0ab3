import { venueSymbol } from '@legwork/protocol';
import type { ComponentChildren, VNode } from 'preact';
import { useId, useMemo } from 'preact/hooks';
import { Field, Form, Notice } from '../../parts/controls.tsx';
import { useConsole } from '../../state/context.ts';
import type { DeskForm, FieldReader, FormField, Suggestions } from '../../state/desk-page.ts';
import type { MarketData } from '../../state/market-data.ts';
import { useAnswer } from './use-answer.ts';

function namesIn({ products, catalogue }: MarketData, kind: Exclude<Suggestions, 'firms'>): string[] {
  const names = products.map(({ name }) => name);
  const futures = names
    .map((name) => catalogue.shelf(name))
    .flatMap(({ hasOptions, contracts }) => (hasOptions ? [] : contracts))
    .flatMap(({ definition }) => (definition.type === 'FUTURE' ? definition.symbol : []));
  return { products: names, futures, targets: [...names, ...futures] }[kind];
}

function Suggested({ id, kind }: { id: string; kind: Suggestions }): VNode {
  const { market } = useConsole();
  const { answer: firms } = useAnswer('firms', kind === 'firms' && {}, false);
  return useMemo(() => {
    const names = kind === 'firms' ? firms?.map(({ name }) => name) : namesIn(market, kind);
    return (
      <datalist id={id}>
        {names?.map((name) => (
          <option key={name} value={name} />
        ))}
      </datalist>
    );
  }, [kind, firms, market.catalogue]);
}

export function Input({ name, label, initial, example, optional, suggestions, options }: FormField): VNode {
  const id = useId();
  // The browser keeps what is typed or chosen. Drawn again, a select would go back to its first choice.
  return useMemo(
    () => (
      <Field label={label}>
        {options ? (
          <select name={name} aria-label={label}>
            {options.map(([value, words]) => (
              <option key={value} value={value} selected={value === initial}>
                {words}
              </option>
            ))}
          </select>
        ) : (
          <input
            name={name}
            list={suggestions && id}
            defaultValue={initial}
            placeholder={example}
            required={!optional}
            autocapitalize="off"
            spellcheck={false}
          />
        )}
        {suggestions && <Suggested id={id} kind={suggestions} />}
      </Field>
    ),
    [name, initial],
  );
}

/** The foot of a dialog: what has gone wrong in it, and its buttons. */
export function Closing({ children }: { children?: ComponentChildren }): VNode {
  const { page } = useConsole().desk;
  return (
    <>
      <Notice outcome={page.outcome} />
      <div class="answers">
        <button type="button" onClick={() => page.open(undefined)}>
          Close
        </button>
        {children}
      </div>
    </>
  );
}

export function ActionForm({ form }: { form: DeskForm }): VNode {
  const { desk, market } = useConsole();
  const { page } = desk;
  const submit = (typed: FieldReader): void => {
    // A question and an outcome name an instrument as the venue does, however it was typed.
    const field: FieldReader = (name) => {
      const text = typed(name);
      const isProduct = market.products.some((product) => product.name === text);
      const isSymbol = !isProduct && form.fields.some((each) => each.name === name && each.takesSymbol);
      return isSymbol ? venueSymbol(text, new Date(market.time / 1000).getUTCFullYear()) : text;
    };
    if (page.underWay === 0) void page.submit(form, field);
  };
  return (
    <Form class="action" onSubmit={submit}>
      <p class="quiet">{form.help}</p>
      <div class="inputs">
        {form.fields.map((field) => (
          <Input key={field.name} {...field} />
        ))}
      </div>
      <Closing>
        <button type="submit" class="primary" aria-busy={page.underWay > 0}>
          {page.underWay > 0 ? 'Sending…' : 'Send'}
        </button>
      </Closing>
    </Form>
  );
}
