import type { VNode } from 'preact';
import { useMemo } from 'preact/hooks';
import { Select } from '../../parts/controls.tsx';
import { Panel } from '../../parts/panel.tsx';
import { useConsole } from '../../state/context.ts';
import { HALT_FORMS } from '../actions/halts.ts';
import { LISTING_FORMS, setParameter } from '../actions/listings.ts';
import { Button } from '../parts/cells.tsx';
import { type Column, Records } from '../parts/records.tsx';
import { ProductStates } from './states.tsx';

const PARAMETER_COLUMNS: Column<{ product: string; name: string; value: string }>[] = [
  ['Parameter', 'name', ({ name }) => name],
  ['Value', 'prose', ({ value }) => value],
  [
    'Actions',
    'buttons',
    ({ product, name, value }, page) => (
      <Button onClick={() => page.fillIn(setParameter(product, name, value))}>Change</Button>
    ),
  ],
];

function Parameters(): VNode {
  const { market, workspace } = useConsole();
  const product = market.products.find(({ name }) => name === workspace.product);
  const rows = useMemo(() => product?.parameters.map((each) => ({ product: product.name, ...each })) ?? [], [product]);
  const tools = (
    <Select
      label="Product"
      value={workspace.product}
      options={market.products.map(({ name }) => [name, name])}
      onChange={(name) => workspace.showProduct(name)}
    />
  );
  return (
    <Panel title="Parameters" area="parameters" tools={tools}>
      <Records columns={PARAMETER_COLUMNS} rows={rows} pageRows={Infinity} empty="No product is defined." />
    </Panel>
  );
}

function Actions(): VNode {
  const { page } = useConsole().desk;
  return (
    <Panel title="Desk actions" area="actions">
      <ul class="menu">
        {[...HALT_FORMS, ...LISTING_FORMS].map((form) => (
          <li key={form.title}>
            <Button onClick={() => page.fillIn(form)}>{form.title}</Button>
            <span class="quiet">{form.help}</span>
          </li>
        ))}
      </ul>
    </Panel>
  );
}

export function Products(): VNode {
  return (
    <div class="desk-products">
      <ProductStates />
      <Actions />
      <Parameters />
    </div>
  );
}
