import type { VNode } from 'preact';
import { useState } from 'preact/hooks';
import { confirmed } from '../parts/confirm.tsx';
import { Field, Form, Notice, Switch } from '../parts/controls.tsx';
import { Panel } from '../parts/panel.tsx';
import { useConsole } from '../state/context.ts';
import type { Firm } from '../state/desk.ts';
import { failureOf, type Outcome } from '../words.ts';
import { type Answer, DESK_ACTIONS, type DeskAction, type Suggestions } from './desk-actions.ts';

function useSuggestions(firms: readonly Firm[]): Record<Suggestions, string[]> {
  const { market } = useConsole();
  const products = market.products.map(({ name }) => name);
  const futures = products
    .map((name) => market.catalogue.shelf(name))
    .flatMap(({ hasOptions, contracts }) => (hasOptions ? [] : contracts))
    .flatMap(({ definition }) => (definition.type === 'FUTURE' ? definition.symbol : []));
  return {
    products,
    futures,
    targets: [...products, ...futures],
    parameters: market.products[0]?.parameters.map(({ name }) => name) ?? [],
    firms: firms.map(({ name }) => name),
  };
}

function ActionForm({ action, firms }: { action: DeskAction; firms: readonly Firm[] }): VNode {
  const { desk } = useConsole();
  const suggested = useSuggestions(firms);
  const [outcome, setOutcome] = useState<Outcome>();
  const submit = async (field: (name: string) => string): Promise<void> => {
    if (action.question && !(await confirmed(action.question(field)))) return;
    try {
      // The route would take a mistyped name for a new product.
      if (field('product') && !suggested.products.includes(field('product')))
        throw new RangeError(`${JSON.stringify(field('product'))} is not a product.`);
      const body = action.body?.(field) ?? Object.fromEntries(action.fields.map(({ name }) => [name, field(name)]));
      setOutcome({ isFailure: false, headline: action.done(await desk.act<Answer>(action.route, body), field) });
    } catch (error) {
      setOutcome(failureOf(error));
    }
  };
  return (
    <Form class="entry" onSubmit={submit}>
      <p class="quiet">{action.help}</p>
      <div class="fields">
        {action.fields.map(({ name, label, suggestions, example, optional }) => (
          <Field key={name} label={label}>
            <input name={name} list={`${name}-suggestions`} placeholder={example} required={!optional} />
            <datalist id={`${name}-suggestions`}>
              {suggestions && suggested[suggestions].map((each) => <option key={each} value={each} />)}
            </datalist>
          </Field>
        ))}
        <button type="submit" class={action.question ? 'primary sell' : 'primary'}>
          Send
        </button>
      </div>
      <Notice outcome={outcome} />
    </Form>
  );
}

export function Actions({ firms }: { firms: readonly Firm[] }): VNode {
  const { desk } = useConsole();
  const [chosen, setChosen] = useState(DESK_ACTIONS[0].title);
  const action = DESK_ACTIONS.find(({ title }) => title === chosen) ?? DESK_ACTIONS[0];
  const tools = (
    <span class="aside">
      <button type="button" onClick={() => desk.close()}>
        Forget the token
      </button>
    </span>
  );
  return (
    <Panel title="Desk actions" area="actions" tools={tools}>
      <Switch
        label="Action"
        value={chosen}
        options={DESK_ACTIONS.map(({ title }) => [title, title])}
        onChange={setChosen}
      />
      <ActionForm key={chosen} action={action} firms={firms} />
    </Panel>
  );
}
