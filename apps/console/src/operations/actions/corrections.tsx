// Busting a trade, or adjusting its price.
import type { VNode } from 'preact';
import type { Print, Trade } from '../../state/desk-answers.ts';
import type { DeskForm, FormField } from '../../state/desk-page.ts';
import { count } from '../../words.ts';

const REASON: FormField = { name: 'reason', label: 'Reason', example: 'Both firms are told it' };

function printWords({ quantity, symbol, price, buyer, seller }: Print): string {
  const parties = [buyer && `bought by ${buyer}`, seller && `sold by ${seller}`].filter(Boolean).join(' and ');
  return `${count(quantity)} ${symbol} at ${price}${parties && `, ${parties}`}`;
}

function detailOf({ prints }: Trade, consequence: string, reason: string): VNode {
  return (
    <>
      <ul class="affected">
        {prints.map((print) => (
          <li key={print.tradeId}>{printWords(print)}</li>
        ))}
      </ul>
      <p>{consequence}</p>
      <p>
        The firms are told the reason: <q>{reason}</q>
      </p>
    </>
  );
}

export function bust(trade: Trade): DeskForm {
  const { tradeId, prints } = trade;
  const whole = prints.length > 1 ? 'The whole trade is undone, with every leg' : 'The trade is undone';
  const consequence = `${whole}. No order returns to the book, and a bust is final.`;
  return {
    title: 'Bust',
    help: consequence,
    fields: [REASON],
    step: (field) => ({
      question: {
        title: `Bust trade ${tradeId}?`,
        detail: detailOf(trade, consequence, field('reason')),
        verb: 'Bust the trade',
      },
      async send(act) {
        await act('bust', { tradeId, reason: field('reason') });
        return `Busted trade ${tradeId}: ${printWords(prints[0])}.`;
      },
    }),
  };
}

/** `printId` is the print that the operator came by, which may be one leg. */
export function adjust(trade: Trade, printId: string): DeskForm {
  const { tradeId, prints } = trade;
  const options = prints.map(
    (print) => [`${print.tradeId}`, print.symbol.includes(':') ? 'The spread, net' : print.symbol] as const,
  );
  const choice: FormField[] =
    prints.length > 1 ? [{ name: 'print', label: 'Price of', options, initial: printId }] : [];
  const others = prints[0].symbol.includes(':')
    ? " A spread's legs follow its net price, and its net price follows a leg."
    : '';
  return {
    title: 'Adjust',
    help: `The trade stands, at a new price.${others}`,
    fields: [...choice, { name: 'price', label: 'New price' }, REASON],
    step(field) {
      const print = prints.find((each) => `${each.tradeId}` === field('print')) ?? prints[0];
      const [price, reason] = [field('price'), field('reason')];
      return {
        question: {
          title: `Adjust trade ${tradeId}?`,
          detail: detailOf(trade, `${print.symbol} goes from ${print.price} to ${price}.${others}`, reason),
          verb: 'Adjust the price',
        },
        async send(act) {
          const adjusted = await act<Trade>('adjust', { tradeId: print.tradeId, price, reason });
          const moves = adjusted.prints.flatMap((each) =>
            each.newPrice ? `${each.symbol} from ${each.price} to ${each.newPrice}` : [],
          );
          return `Adjusted trade ${tradeId}: ${moves.join(', ') || 'its price is as it was'}.`;
        },
      };
    },
  };
}
