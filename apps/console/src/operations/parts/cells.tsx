// What the desk's tables have in common.
import type { VNode } from 'preact';
import { useMemo } from 'preact/hooks';
import { moment } from '../../figures.ts';
import { useConsole } from '../../state/context.ts';
import type { DeskPage } from '../../state/desk-page.ts';
import { sentence } from '../../words.ts';
import type { Column } from './records.tsx';

const TONES: Record<string, string> = {
  OPEN: 'good',
  BUY: 'buy',
  SELL: 'sell',
  ADJUSTED: 'warning',
  QUEUING: 'warning',
  BUSTED: 'bad',
  REJECTED: 'bad',
  HALTED: 'bad',
};

/** One of the venue's names for a side or a state, in its colour. */
export function Word({ of }: { of: string }): VNode {
  return <span class={TONES[of]}>{of === 'CANCELED' ? 'Cancelled' : sentence(of)}</span>;
}

/** A spread's symbol is only its product and its id, so its legs go under it while it is listed. */
function InstrumentName({ symbol }: { symbol: string }): VNode {
  const { catalogue } = useConsole().market;
  const id = Number(symbol.split(':')[1]);
  const legs = useMemo(() => catalogue.get(id) && catalogue.nameOf(id), [catalogue, id]);
  return (
    <>
      {symbol}
      {legs && <small class="spread-legs">{legs}</small>}
    </>
  );
}

interface ButtonProps {
  onClick: () => void;
  tone?: 'link' | 'danger';
  children: string | number;
}

export function Button({ onClick, tone, children }: ButtonProps): VNode {
  return (
    <button type="button" class={tone} onClick={onClick}>
      {children}
    </button>
  );
}

export const SYMBOL: Column<{ symbol: string }> = [
  'Symbol',
  'name',
  ({ symbol }) => <InstrumentName symbol={symbol} />,
];
export const TIME: Column<{ time: string }> = [
  'Time (CT)',
  'name',
  ({ time }) => <time class="quiet">{moment(time)}</time>,
];

export function firmLink({ tph }: { tph: string }, page: DeskPage): VNode | false {
  return (
    tph !== '' && (
      <Button tone="link" onClick={() => page.showFirm(tph)}>
        {tph}
      </Button>
    )
  );
}

export function orderLink({ orderId }: { orderId?: number }, page: DeskPage): VNode | false {
  return (
    orderId !== undefined && (
      <Button tone="link" onClick={() => page.open({ kind: 'order', id: String(orderId) })}>
        {orderId}
      </Button>
    )
  );
}
