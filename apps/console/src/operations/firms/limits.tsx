import type { VNode } from 'preact';
import { useMemo } from 'preact/hooks';
import { Notice } from '../../parts/controls.tsx';
import { Panel, Usage } from '../../parts/panel.tsx';
import { useConsole } from '../../state/context.ts';
import type { Answers, Controls, Firm, LimitName, Limits, Position } from '../../state/desk-answers.ts';
import { LIMIT_NAMES, LIMITS } from '../../state/desk-answers.ts';
import type { DeskPage } from '../../state/desk-page.ts';
import { count } from '../../words.ts';
import { addEfids, killSwitch, resetSwitch, type Whom } from '../actions/firms.ts';
import { replaceLimits, setLimits } from '../actions/limits.ts';
import { Button } from '../parts/cells.tsx';
import { type Column, Records } from '../parts/records.tsx';
import { useAnswer } from '../parts/use-answer.ts';

/** The most that the route gives at once. */
const MOST_ORDERS = '1000';

interface Row extends Controls {
  whom: Whom;
  used: Limits;
}

/** The limits hold in each contract, so what counts is the largest position, over all the EFIDs concerned. */
function largestOf(positions: readonly Position[]): Limits {
  const nets = new Map<string, number>();
  for (const { symbol, net } of positions) nets.set(symbol, net + (nets.get(symbol) ?? 0));
  const most = (sign: number): number => [...nets.values()].reduce((largest, net) => Math.max(largest, sign * net), 0);
  return { maxLong: most(1), maxShort: most(-1) };
}

function rowsOf(firm: Firm, positions: Position[] | undefined, open: Answers['orders'] | undefined): Row[] {
  const rowOf = (controls: Controls, efid?: string): Row => {
    const isOwn = (each: { efid: string }): boolean => each.efid === (efid ?? each.efid);
    const used = {
      ...(positions && largestOf(positions.filter(isOwn))),
      maxOpenOrders: open?.orders.filter(isOwn).length,
    };
    return { ...controls, whom: { tph: firm.name, efid }, used };
  };
  return [rowOf(firm), ...firm.efids.map((efid) => rowOf(efid, efid.name))];
}

function limitCell({ limits, used }: Row, name: LimitName): VNode | string {
  const [limit, use] = [limits[name], used[name]];
  if (limit === undefined) return <span class="quiet">None</span>;
  if (use === undefined) return count(limit);
  return (
    <span class="use">
      {count(use)}+ of {count(limit)}
      <Usage used={use} limit={limit} />
    </span>
  );
}

function buttonsOf({ whom, limits, killed }: Row, page: DeskPage): VNode {
  const hasLimits = LIMITS.some((name) => limits[name] !== undefined);
  return (
    <>
      {hasLimits && <Button onClick={() => page.take(replaceLimits(whom, limits, {}))}>Clear limits</Button>}
      <Button onClick={() => page.fillIn(setLimits(whom, limits))}>Set limits</Button>
      <Button tone={killed ? undefined : 'danger'} onClick={() => page.take((killed ? resetSwitch : killSwitch)(whom))}>
        {killed ? 'Reset switch' : 'Kill switch'}
      </Button>
    </>
  );
}

function switchOf({ killed, killedByDesk }: Row): VNode {
  return killed ? <span class="bad">On, by the {killedByDesk ? 'desk' : 'firm'}</span> : <span class="quiet">Off</span>;
}

const COLUMNS: Column<Row>[] = [
  ['Applies to', 'name', ({ whom }) => (whom.efid ? `EFID ${whom.efid}` : <b>Whole firm</b>)],
  ['Kill switch', 'name', switchOf],
  ...LIMITS.map((name): Column<Row> => [LIMIT_NAMES[name], 'figure', (row) => limitCell(row, name)]),
  ['Actions', 'buttons', buttonsOf],
];

export function FirmLimits({ firm }: { firm: Firm }): VNode {
  const { page } = useConsole().desk;
  const tph = firm.name;
  // Each of these reads the journal, so it is asked only where there is a limit to measure against.
  const has = (name: LimitName): boolean => [firm, ...firm.efids].some(({ limits }) => limits[name] !== undefined);
  const countsPositions = has('maxLong') || has('maxShort');
  const positions = useAnswer('positions', countsPositions && { tph });
  const open = useAnswer('orders', has('maxOpenOrders') && { tph, open: 'true', limit: MOST_ORDERS });
  const rows = useMemo(() => rowsOf(firm, positions.answer, open.answer), [firm, positions.answer, open.answer]);
  const isMeasured = countsPositions || has('maxOpenOrders');
  const tools = (
    <span class="aside">
      {isMeasured && <Button onClick={() => page.showFirm(tph)}>Refresh use</Button>}
      <Button onClick={() => page.fillIn(addEfids(tph))}>Add EFIDs</Button>
    </span>
  );
  return (
    <Panel title="Limits" area="limits" tools={tools}>
      <Records
        columns={COLUMNS}
        rows={rows}
        empty=""
        keyOf={({ whom }) => whom.efid ?? ''}
        classOf={({ whom }) => whom.efid && 'under'}
      />
      <Notice outcome={positions.failure ?? open.failure} />
      {isMeasured && (
        <p class="footnote">
          Use is at least what is shown: the open orders, and the largest net position in one contract. The venue also
          counts quotes, and for a position, what would fill.
        </p>
      )}
    </Panel>
  );
}
