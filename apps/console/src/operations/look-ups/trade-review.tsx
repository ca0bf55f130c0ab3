import type { VNode } from 'preact';
import { useLayoutEffect, useRef } from 'preact/hooks';
import { moment } from '../../figures.ts';
import { Facts } from '../../parts/panel.tsx';
import { useConsole } from '../../state/context.ts';
import type { Print } from '../../state/desk-answers.ts';
import type { Correction, DeskForm } from '../../state/desk-page.ts';
import { count, date } from '../../words.ts';
import { adjust, bust } from '../actions/corrections.tsx';
import { Button, SYMBOL, Word } from '../parts/cells.tsx';
import { ActionForm, Closing } from '../parts/fields.tsx';
import { Awaited, type Column, Records } from '../parts/records.tsx';
import { useAnswer } from '../parts/use-answer.ts';

function distanceOf({ distance, distancePercent }: Print): string | undefined {
  return distancePercent === undefined ? distance : `${distance} (${distancePercent}%)`;
}

function rangeOf({ noBustRange, outsideRange }: Print): VNode | undefined {
  if (noBustRange === undefined) return undefined;
  return outsideRange ? <span class="warning">Outside ±{noBustRange}</span> : <span>Inside ±{noBustRange}</span>;
}

const COLUMNS: Column<Print>[] = [
  SYMBOL,
  ['Buyer', 'name', ({ buyer }) => buyer],
  ['Seller', 'name', ({ seller }) => seller],
  ['Quantity', 'figure', ({ quantity }) => count(quantity)],
  ['Price', 'figure', ({ price }) => price],
  ['Market before', 'figure', ({ marketPrice }) => marketPrice ?? 'None'],
  ['Distance', 'figure', distanceOf],
  ['No-bust range', 'figure', rangeOf],
];

/** It comes after the dialog has opened, so the browser has not given it the focus. */
function CorrectionForm({ form }: { form: DeskForm }): VNode {
  const section = useRef<HTMLElement>(null);
  useLayoutEffect(() => section.current?.querySelector('input')?.focus({ preventScroll: true }), []);
  return (
    <section ref={section} class="correction">
      <h3>{form.title} this trade</h3>
      <ActionForm form={form} />
    </section>
  );
}

/** One trade beside the market before it, which is what the desk judges a bust or an adjustment by. */
export function TradeReview({ id, correction }: { id: string; correction: Correction | undefined }): VNode {
  const { page } = useConsole().desk;
  const { answer: trade, failure } = useAnswer('trade', { tradeId: id });
  if (!trade)
    return (
      <>
        <Awaited failure={failure} />
        <Closing />
      </>
    );
  const stands = trade.status !== 'BUSTED';
  const choose = (chosen: Correction) => (): void => page.open({ kind: 'trade', id, correction: chosen });
  return (
    <>
      <Facts
        facts={{
          Status: <Word of={trade.status} />,
          'Time (CT)': moment(trade.time),
          'Business day': date(trade.businessDay),
          ...(`${trade.tradeId}` !== id && { 'A leg of trade': trade.tradeId }),
          'No-bust rule': trade.noBustRule ?? 'None',
          ...(trade.correctedBy && { 'Corrected by': trade.correctedBy, 'Corrected for': trade.correctedFor }),
        }}
      />
      <Records columns={COLUMNS} rows={trade.prints} empty="" />
      {stands && correction ? (
        <CorrectionForm key={correction} form={correction === 'Bust' ? bust(trade) : adjust(trade, id)} />
      ) : (
        <Closing>
          {stands && <Button onClick={choose('Adjust')}>Adjust</Button>}
          {stands && (
            <Button tone="danger" onClick={choose('Bust')}>
              Bust
            </Button>
          )}
        </Closing>
      )}
    </>
  );
}
