// Defining firms, and taking their orders or their rights away.
import type { Affected, Firm, Order } from '../../state/desk-answers.ts';
import type { DeskForm, Step } from '../../state/desk-page.ts';
import { count, some } from '../../words.ts';
import { checkUnused, listOf } from './typed.ts';

/** A TPH, or with `efid`, one of its EFIDs. */
export interface Whom {
  tph: string;
  efid?: string;
}

export function nameOf({ tph, efid }: Whom): string {
  return efid ? `EFID ${efid} of ${tph}` : tph;
}

function setFirm(tph: string, efids: string[], done: string): Step {
  return { send: (act) => act('set-firm', { tph, efids }).then(() => done) };
}

export function addFirm(firms: readonly Firm[]): DeskForm {
  return {
    title: 'Add a firm',
    help: 'A firm (TPH) trades under its executing firm ids (EFIDs). To log in, it then needs a session.',
    fields: [
      { name: 'tph', label: 'TPH' },
      { name: 'efids', label: 'EFIDs', example: 'One, named as the TPH', optional: true },
    ],
    step(field) {
      const tph = field('tph');
      checkUnused(tph, firms, 'firm');
      return setFirm(tph, listOf(field('efids') || tph), `Added the firm ${tph}.`);
    },
  };
}

export function addEfids(tph: string): DeskForm {
  return {
    title: `Add EFIDs to ${tph}`,
    help: 'Put commas between them. An EFID cannot be taken away again.',
    fields: [{ name: 'efids', label: 'EFIDs' }],
    step(field) {
      const efids = listOf(field('efids'));
      return setFirm(tph, efids, `${tph} now has ${efids.join(', ')}.`);
    },
  };
}

export function killSwitch(whom: Whom): Step {
  const name = nameOf(whom);
  return {
    question: {
      title: `Pull the kill switch of ${name}?`,
      detail: `Every order and quote of ${name} is cancelled, in every product. Its new ones are refused until the desk resets the switch.`,
      verb: 'Pull the kill switch',
    },
    async send(act) {
      const answer = await act<Affected>('kill-switch', whom);
      return `${name} is locked out, and ${some(answer.count, 'order')} cancelled.`;
    },
  };
}

export function resetSwitch(whom: Whom): Step {
  const name = nameOf(whom);
  const done = `The kill switch of ${name} is reset.`;
  return {
    question: {
      title: `Reset the kill switch of ${name}?`,
      detail: `This switch no longer refuses the orders of ${name}. Those that it cancelled do not come back.`,
      verb: 'Reset the switch',
    },
    send: (act) => act('kill-switch', { ...whom, reset: true }).then(() => done),
  };
}

export function cancelOrders({ name: tph, efids }: Firm, products: readonly string[]): DeskForm {
  const choices = (all: string, names: readonly string[]): [string, string][] => [
    ['', all],
    ...names.map((name): [string, string] => [name, name]),
  ];
  const efidNames = efids.map(({ name }) => name);
  return {
    title: `Cancel the orders of ${tph}`,
    help: 'Cancels orders and quotes. Unlike after a kill switch, the firm may go on trading.',
    fields: [
      { name: 'efid', label: 'EFID', options: choices('All EFIDs', efidNames) },
      { name: 'product', label: 'Product', options: choices('All products', products) },
    ],
    step(field) {
      const [whom, product] = [{ tph, efid: field('efid') }, field('product') || undefined];
      return {
        question: {
          title: `Cancel the orders of ${nameOf(whom)}?`,
          detail: `Every order and quote of ${nameOf(whom)} in ${product ?? 'every product'} is cancelled. It may send new ones.`,
          verb: 'Cancel the orders',
        },
        async send(act) {
          const answer = await act<Affected>('cancel', { ...whom, product });
          return `Cancelled ${some(answer.count, 'order')} of ${nameOf(whom)}.`;
        },
      };
    },
  };
}

export function cancelOrder({ orderId, tph, side, open, symbol, price }: Order): Step {
  const terms = `${side.toLowerCase()} ${count(open)} ${symbol} at ${price ?? 'the market'}`;
  return {
    question: {
      title: `Cancel order ${orderId}?`,
      detail: `${tph} loses its order to ${terms}, and is told that the desk cancelled it.`,
      verb: 'Cancel the order',
    },
    send: (act) => act('cancel', { orderId }).then(() => `Cancelled order ${orderId} of ${tph}.`),
  };
}

export function suspendCreation(tph: string, suspended: boolean): Step {
  const question = {
    title: `Stop ${tph} from creating spreads?`,
    detail: `${tph} can create no spread until the desk allows it again. It can still trade the spreads that are listed.`,
    verb: 'Suspend',
  };
  const done = `${tph} ${suspended ? 'may no longer create spreads' : 'may create spreads again'}.`;
  return {
    question: suspended ? question : undefined,
    send: (act) => act('suspend-creation', { tph, suspended }).then(() => done),
  };
}
