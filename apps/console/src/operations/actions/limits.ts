// A firm's risk limits, and its protection as a market maker.
import { type Firm, LIMIT_NAMES, LIMITS, type Limits, type Protection } from '../../state/desk-answers.ts';
import type { DeskForm, Step } from '../../state/desk-page.ts';
import { count, some } from '../../words.ts';
import { nameOf, type Whom } from './firms.ts';
import { wholeNumber } from './typed.ts';

function limitWords(limits: Limits, names = LIMITS): string {
  return names
    .flatMap((name) => (limits[name] === undefined ? [] : `${LIMIT_NAMES[name].toLowerCase()} ${count(limits[name])}`))
    .join(', ');
}

/** The route replaces all four, so a limit that is left out is lifted. */
export function replaceLimits(whom: Whom, before: Limits, limits: Limits): Step {
  const name = nameOf(whom);
  const unset = LIMITS.filter((each) => limits[each] === undefined);
  const lifted = limitWords(before, unset);
  const question = {
    title: `Lift limits of ${name}?`,
    detail: `${name} is no longer held to: ${lifted}.`,
    verb: 'Lift',
  };
  return {
    question: lifted ? question : undefined,
    async send(act) {
      const answer = await act<{ limits: Limits }>('set-limits', { ...whom, ...limits });
      return `The limits of ${name}: ${limitWords(answer.limits) || 'none'}.`;
    },
  };
}

export function setLimits(whom: Whom, before: Limits): DeskForm {
  return {
    title: `Limits of ${nameOf(whom)}`,
    help: 'A blank is no limit. The long and short limits hold in each contract. A new limit cancels no order.',
    fields: LIMITS.map((name) => ({
      name,
      label: LIMIT_NAMES[name],
      initial: before[name]?.toString(),
      example: 'No limit',
      optional: true,
    })),
    step(field) {
      const limits = LIMITS.map((name) => [name, wholeNumber(LIMIT_NAMES[name], field(name))]);
      return replaceLimits(whom, before, Object.fromEntries(limits));
    },
  };
}

export function setProtection({ name: tph, efids }: Firm, products: readonly string[]): DeskForm {
  return {
    title: `Protect ${tph}`,
    help: 'When the EFID trades more than so many contracts in the interval, its orders in the product are cancelled.',
    fields: [
      { name: 'efid', label: 'EFID', options: efids.map(({ name }) => [name, name]) },
      { name: 'product', label: 'Product', options: products.map((name) => [name, name]) },
      { name: 'contracts', label: 'Contracts' },
      { name: 'interval', label: 'Interval in ms', example: '1000' },
    ],
    step: (field) => ({
      async send(act) {
        const [efid, product] = [field('efid'), field('product')];
        const contracts = wholeNumber('Contracts', field('contracts')) ?? 0;
        const intervalMs = wholeNumber('Interval', field('interval')) ?? 0;
        await act('set-protection', { tph, efid, product, contracts, intervalMs });
        return `${efid} is protected in ${product}, past ${some(contracts, 'contract')} in ${count(intervalMs)} ms.`;
      },
    }),
  };
}

export function resetProtection(tph: string, { efid, product }: Protection): Step {
  const done = `The protection of ${efid} in ${product} is reset.`;
  return { send: (act) => act('set-protection', { tph, efid, product, reset: true }).then(() => done) };
}

export function liftProtection(tph: string, { efid, product }: Protection): Step {
  const done = `${efid} has no protection in ${product}.`;
  return {
    question: {
      title: `Lift the protection of ${efid} in ${product}?`,
      detail: `The orders of ${nameOf({ tph, efid })} in ${product} will stay in the book, however many of them trade.`,
      verb: 'Lift',
    },
    send: (act) => act('set-protection', { tph, efid, product, lift: true }).then(() => done),
  };
}
