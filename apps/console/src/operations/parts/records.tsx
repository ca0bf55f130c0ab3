import type { ComponentChildren, VNode } from 'preact';
import { useMemo, useState } from 'preact/hooks';
import { Notice } from '../../parts/controls.tsx';
import { Empty } from '../../parts/panel.tsx';
import { useConsole } from '../../state/context.ts';
import type { DeskPage } from '../../state/desk-page.ts';
import { count, type Outcome } from '../../words.ts';

/** A name is never broken, prose wraps, and figures and buttons are set right. */
type Kind = 'name' | 'prose' | 'figure' | 'buttons';
export type Column<Row> = readonly [heading: string, kind: Kind, cell: (row: Row, page: DeskPage) => ComponentChildren];

interface PagerProps {
  place: string;
  /** Each button's words, and what it does if it can. */
  moves: Record<string, (() => void) | false>;
}

/** On a phone the buttons are a long way below the first row. */
function turn({ currentTarget }: Event, move: () => void): void {
  (currentTarget as Element).closest('.panel, article')?.scrollIntoView();
  move();
}

export function Pager({ place, moves }: PagerProps): VNode | null {
  if (!Object.values(moves).some(Boolean)) return null;
  return (
    <div class="pager">
      <span class="quiet">{place}</span>
      {Object.entries(moves).map(([words, move]) => (
        <button key={words} type="button" disabled={!move} onClick={(event) => move && turn(event, move)}>
          {words}
        </button>
      ))}
    </div>
  );
}

/** In place of an answer that has not come. */
export function Awaited({ failure }: { failure: Outcome | undefined }): VNode {
  return failure ? <Notice outcome={failure} /> : <Empty>Asking the venue…</Empty>;
}

interface RecordsProps<Row> {
  columns: readonly Column<Row>[];
  /** Left out until they have come. */
  rows: readonly Row[] | undefined;
  failure?: Outcome;
  /** Shown in place of no rows. */
  empty: string;
  /** Tells a row from the others, so that a button which has the focus never passes to another row. */
  keyOf?: (row: Row) => string;
  classOf?: (row: Row) => string | undefined;
  pageRows?: number;
}

/** A table that shows a long list a page at a time. On a phone, each row is a card of labelled values. */
export function Records<Row>(props: RecordsProps<Row>): VNode {
  const { columns, rows, failure, empty, keyOf, classOf, pageRows = 50 } = props;
  const { page } = useConsole().desk;
  const [wanted, setWanted] = useState(0);
  const total = rows?.length ?? 0;
  const first = wanted < total ? wanted : 0;
  const end = Math.min(total, first + pageRows);
  // The page is drawn again whenever the market moves, and these rows have not changed with it.
  const body = useMemo(
    () =>
      rows?.slice(first, end).map((row, index) => (
        <tr key={keyOf?.(row) ?? index} class={classOf?.(row)}>
          {columns.map(([heading, kind, cell]) => (
            <td key={heading} class={kind} data-label={heading}>
              {cell(row, page) || undefined}
            </td>
          ))}
        </tr>
      )),
    [columns, rows, first, page.edition],
  );
  if (!rows) return <Awaited failure={failure} />;
  if (total === 0) return <Empty>{empty}</Empty>;
  return (
    <>
      <div class="records" key={first}>
        <table>
          <thead>
            <tr>
              {columns.map(([heading, kind]) => (
                <th key={heading} scope="col" class={kind}>
                  {kind === 'buttons' ? <span class="unseen">{heading}</span> : heading}
                </th>
              ))}
            </tr>
          </thead>
          <tbody>{body}</tbody>
        </table>
      </div>
      <Pager
        place={`${count(first + 1)} to ${count(end)} of ${count(total)}`}
        moves={{
          Previous: first > 0 && (() => setWanted(first - pageRows)),
          Next: end < total && (() => setWanted(end)),
        }}
      />
    </>
  );
}
