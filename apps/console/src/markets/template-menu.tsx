import { formatPrice, type Leg, type Price } from '@legwork/client';
import type { VNode } from 'preact';
import { useMemo, useState } from 'preact/hooks';
import { Select } from '../parts/controls.tsx';
import { Dialog } from '../parts/dialog.tsx';
import type { Chain, Strike } from '../state/chain.ts';
import { useConsole } from '../state/context.ts';
import { expiriesAfter, legsOf, TEMPLATES, widthsAt } from '../state/templates.ts';

const MOST_WIDTHS = 30;
/** The templates are in two columns. */
const STEPS: Record<string, number> = { ArrowUp: -2, ArrowDown: 2, ArrowLeft: -1, ArrowRight: 1 };

function moveFocus(event: KeyboardEvent): void {
  const step = STEPS[event.key];
  if (!step) return;
  event.preventDefault();
  const buttons = [...(event.currentTarget as HTMLElement).querySelectorAll('button')];
  let index = buttons.indexOf(event.target as HTMLButtonElement) + step;
  while (buttons[index]?.disabled) index += step;
  buttons[index]?.focus();
}

interface TemplateMenuProps {
  row: Strike;
  chain: Chain;
  leastWidth: Price;
  onWidth: (width: Price) => void;
  /** With the chosen legs, if there are any. */
  onClose: (legs: Leg[] | undefined) => void;
}

export function TemplateMenu({ row, chain, leastWidth, onWidth, onClose }: TemplateMenuProps): VNode {
  const { catalogue } = useConsole().market;
  const widths = widthsAt(row).slice(0, MOST_WIDTHS);
  const width = widths.find((each) => each >= leastWidth) ?? widths.at(-1) ?? 0;
  const expiries = expiriesAfter(row, chain);
  const [later, setLater] = useState(expiries[0]);
  const choices = useMemo(
    () => new Map(TEMPLATES.map((template) => [template.name, legsOf(template, row, later, width)])),
    [row, later, width],
  );
  const [first = ''] = [...choices].find(([, legs]) => legs) ?? [];
  const [previewed, setPreviewed] = useState(first);
  const preview = choices.get(previewed);
  return (
    <Dialog
      title={`Spreads at ${row.expiry.name} ${formatPrice(row.strike, 0)}`}
      onClose={(name) => onClose(choices.get(name))}
    >
      <form method="dialog" class="templates">
        <p class="spacing">
          <span class="quiet">Width</span>
          <Select
            label="Width"
            value={String(width)}
            options={widths.map((each) => [String(each), formatPrice(each, 0)])}
            onChange={(chosen) => onWidth(Number(chosen))}
          />
          {later && (
            <>
              <span class="quiet">Later legs</span>
              <Select
                label="Later legs"
                value={later.name}
                options={expiries.map(({ name }) => [name, name])}
                onChange={(name) => setLater(expiries.find((expiry) => expiry.name === name))}
              />
            </>
          )}
          <button type="submit">Close</button>
        </p>
        <fieldset aria-label="Templates" onKeyDown={moveFocus}>
          {[...choices].map(([name, legs]) => (
            <button
              key={name}
              type="submit"
              value={name}
              disabled={!legs}
              autofocus={name === first}
              onFocus={() => setPreviewed(name)}
              onPointerMove={() => setPreviewed(name)}
            >
              {name}
            </button>
          ))}
        </fieldset>
        <p class="preview">{preview ? catalogue.nameOfLegs(preview) : 'The series for that spread are not listed.'}</p>
      </form>
    </Dialog>
  );
}
