import type { VNode } from 'preact';
import { Form } from '../../parts/controls.tsx';
import { Panel } from '../../parts/panel.tsx';
import { useConsole } from '../../state/context.ts';
import type { Order, Position, Reject, RejectCount, TradeSide } from '../../state/desk-answers.ts';
import type { Correction, DeskPage } from '../../state/desk-page.ts';
import { count, sentence, signed, size } from '../../words.ts';
import { cancelOrder } from '../actions/firms.ts';
import { Button, firmLink, orderLink, SYMBOL, TIME, Word } from '../parts/cells.tsx';
import { type Column, Records } from '../parts/records.tsx';
import { Filters, useList } from './filters.tsx';
import { termsOf } from './order-life.tsx';

const TPH: Column<{ tph: string }> = ['TPH', 'name', firmLink];
const EFID: Column<{ efid: string }> = ['EFID', 'name', ({ efid }) => efid];
const TAG: Column<{ tag: string }> = ['Tag', 'prose', ({ tag }) => tag];
const STATUS: Column<{ status: string }> = ['Status', 'name', ({ status }) => <Word of={status} />];
const DEAL: Column<Order | TradeSide>[] = [
  SYMBOL,
  ['Side', 'name', ({ side }) => <Word of={side} />],
  ['Quantity', 'figure', ({ quantity }) => count(quantity)],
  ['Price', 'figure', ({ price }) => price],
];

function tradeButton({ tradeId }: TradeSide, page: DeskPage, correction?: Correction): VNode {
  const tone = correction ? (correction === 'Bust' ? 'danger' : undefined) : 'link';
  return (
    <Button key={correction} tone={tone} onClick={() => page.open({ kind: 'trade', id: String(tradeId), correction })}>
      {correction ?? tradeId}
    </Button>
  );
}

function kindOf({ condition, packageId }: TradeSide): string {
  const kind = condition === 'ECRP' ? condition : sentence(condition);
  return packageId ? `${kind} ${packageId}` : kind;
}

const ORDER_COLUMNS: Column<Order>[] = [
  TIME,
  ['Order', 'name', orderLink],
  TPH,
  EFID,
  ...DEAL,
  ['Terms', 'name', termsOf],
  ['Filled', 'figure', ({ filled }) => size(filled)],
  ['Open', 'figure', ({ open }) => size(open)],
  STATUS,
  TAG,
  [
    'Actions',
    'buttons',
    (order, page) =>
      order.open > 0 && (
        <Button tone="danger" onClick={() => page.take(cancelOrder(order))}>
          Cancel
        </Button>
      ),
  ],
];
const TRADE_COLUMNS: Column<TradeSide>[] = [
  TIME,
  ['Trade', 'name', tradeButton],
  TPH,
  EFID,
  ...DEAL,
  ['Kind', 'name', kindOf],
  ['Order', 'name', orderLink],
  STATUS,
  ['Account', 'prose', ({ account }) => account],
  [
    'Actions',
    'buttons',
    (side, page) => side.status !== 'BUSTED' && [tradeButton(side, page, 'Adjust'), tradeButton(side, page, 'Bust')],
  ],
];
const POSITION_COLUMNS: Column<Position>[] = [
  SYMBOL,
  TPH,
  EFID,
  ['Bought', 'figure', ({ bought }) => count(bought)],
  ['Sold', 'figure', ({ sold }) => count(sold)],
  ['Net', 'figure', ({ net }) => (net === 0 ? '0' : <b class={net > 0 ? 'buy' : 'sell'}>{signed(net)}</b>)],
];
const REASON: Column<{ reason: string }> = ['Reason', 'name', ({ reason }) => reason];
const REJECT_COLUMNS: Column<Reject>[] = [
  TIME,
  TPH,
  ['Session', 'name', ({ session }) => session],
  REASON,
  ['Request', 'prose', ({ request }) => request],
  ['Answer', 'prose', ({ text }) => text],
  TAG,
];
const COUNT_COLUMNS: Column<RejectCount>[] = [TPH, REASON, ['Count', 'figure', (row) => count(row.count)]];

function Finder({ kind, example }: { kind: 'order' | 'trade'; example: string }): VNode {
  const { page } = useConsole().desk;
  return (
    <Form class="aside finder" onSubmit={(field) => page.open({ kind, id: field('id') })}>
      <input name="id" aria-label={example} placeholder={example} autocapitalize="off" required />
      <button type="submit">Find</button>
    </Form>
  );
}

export function Orders(): VNode {
  const { answer, pager, ...rest } = useList('orders');
  return (
    <div class="desk-list">
      <Filters list="orders" />
      <Panel title="Orders" area="list" tools={<Finder kind="order" example="Order id, tag or ClOrdID" />}>
        <Records columns={ORDER_COLUMNS} rows={answer?.orders} keyOf={({ orderId }) => `${orderId}`} {...rest} />
        {pager}
      </Panel>
    </div>
  );
}

export function Trades(): VNode {
  const { answer, pager, ...rest } = useList('trades');
  return (
    <div class="desk-list">
      <Filters list="trades" />
      <Panel title="Trades" area="list" tools={<Finder kind="trade" example="Trade id" />}>
        <Records
          columns={TRADE_COLUMNS}
          rows={answer?.trades}
          keyOf={({ tradeId, side }) => `${tradeId} ${side}`}
          classOf={({ status }) => status.toLowerCase()}
          {...rest}
        />
        {pager}
      </Panel>
    </div>
  );
}

export function Positions(): VNode {
  const { filter } = useConsole().desk.page;
  const { answer, failure, empty } = useList('positions');
  return (
    <div class="desk-list">
      <Filters list="positions" />
      <Panel title="Positions" area="list" tools={<span class="aside">in the period, or this business day</span>}>
        <Records
          key={JSON.stringify(filter)}
          columns={POSITION_COLUMNS}
          rows={answer}
          failure={failure}
          empty={empty}
        />
      </Panel>
    </div>
  );
}

export function Rejects(): VNode {
  const { answer, pager, ...rest } = useList('rejects');
  return (
    <div class="desk-list desk-rejects">
      <Filters list="rejects" />
      <Panel title="By firm and reason" area="counts">
        <Records columns={COUNT_COLUMNS} rows={rest.failure ? [] : answer?.counts} empty="Nothing to count." />
      </Panel>
      <Panel title="Rejects" area="list" tools={<span class="aside">in the period, or this business day</span>}>
        <Records columns={REJECT_COLUMNS} rows={answer?.rejects} {...rest} />
        {pager}
      </Panel>
    </div>
  );
}
