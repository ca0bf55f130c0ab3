import type { VNode } from 'preact';
import { useState } from 'preact/hooks';
import { Form } from '../../parts/controls.tsx';
import { useConsole } from '../../state/context.ts';
import type { Answers } from '../../state/desk-answers.ts';
import type { Filter, FormField } from '../../state/desk-page.ts';
import { Button } from '../parts/cells.tsx';
import { Input } from '../parts/fields.tsx';
import { Pager } from '../parts/records.tsx';
import { type Asked, useAnswer } from '../parts/use-answer.ts';

type List = 'orders' | 'trades' | 'positions' | 'rejects';

const TPH: FormField = { name: 'tph', label: 'TPH', suggestions: 'firms', example: 'Any' };
const WHAT: FormField[] = [
  { name: 'efid', label: 'EFID', example: 'Any' },
  { name: 'product', label: 'Product', suggestions: 'products', example: 'Any' },
  { name: 'symbol', label: 'Symbol', suggestions: 'futures', example: 'Any' },
];
const PERIOD: FormField[] = [
  { name: 'day', label: 'Business day', example: 'YYYY-MM-DD' },
  { name: 'from', label: 'From (CT)', example: 'HH:MM' },
  { name: 'to', label: 'Before (CT)', example: 'HH:MM' },
];
const OPEN: FormField = {
  name: 'open',
  label: 'Status',
  options: [
    ['', 'Any'],
    ['true', 'Still open'],
  ],
};
const FIELDS: Record<List, FormField[]> = {
  orders: [TPH, ...WHAT, ...PERIOD, OPEN],
  trades: [TPH, ...WHAT, ...PERIOD],
  positions: [TPH, ...WHAT, ...PERIOD],
  rejects: [TPH, ...PERIOD],
};

/** The routes refuse a filter that is blank, or that is not theirs. */
function queryOf(list: List, filter: Filter): Filter {
  return Object.fromEntries(FIELDS[list].flatMap(({ name }) => (filter[name] ? [[name, filter[name]]] : [])));
}

/** On a phone the fields are folded away, so that the rows come first. */
export function Filters({ list }: { list: List }): VNode {
  const { page } = useConsole().desk;
  const [isUnfolded, setUnfolded] = useState(false);
  const [clearings, setClearings] = useState(0);
  const inForce = Object.entries(queryOf(list, page.filter)).map(([name, value]) => (name === 'open' ? name : value));
  const search = (field: (name: string) => string): void => {
    page.show(page.tab, { ...page.filter, ...Object.fromEntries(FIELDS[list].map(({ name }) => [name, field(name)])) });
    setUnfolded(false);
  };
  const clear = (): void => {
    page.show(page.tab, {});
    setClearings(clearings + 1);
  };
  return (
    <Form class={isUnfolded ? 'filters' : 'filters folded'} onSubmit={search}>
      <button type="button" class="fold" aria-expanded={isUnfolded} onClick={() => setUnfolded(!isUnfolded)}>
        Filters: {inForce.join(', ') || 'none'}
      </button>
      {FIELDS[list].map((field) => (
        <Input key={`${field.name} ${clearings}`} {...field} initial={page.filter[field.name]} optional />
      ))}
      <Button onClick={clear}>Clear</Button>
      <button type="submit" class="primary">
        Look up
      </button>
    </Form>
  );
}

/** A list under the filters. A new look-up starts again at the newest rows, and an action leaves the page in place. */
export function useList<Name extends List>(list: Name): Asked<Answers[Name]> & { pager: VNode; empty: string } {
  const { filter } = useConsole().desk.page;
  const [trail, setTrail] = useState({ filter, cursors: [] as string[] });
  const cursors = trail.filter === filter ? trail.cursors : [];
  const before = cursors.at(-1);
  const asked = useAnswer(list, { ...queryOf(list, filter), ...(before && { before }) });
  const { next } = (asked.answer ?? {}) as { next?: string };
  const moves = {
    Newer: cursors.length > 0 && (() => setTrail({ filter, cursors: cursors.slice(0, -1) })),
    Older: next !== undefined && (() => setTrail({ filter, cursors: [...cursors, next] })),
  };
  const empty = next ? `This part of the journal has no such ${list}. Older parts may.` : `No such ${list} were found.`;
  return { ...asked, pager: <Pager place={`Page ${cursors.length + 1}`} moves={moves} />, empty };
}
