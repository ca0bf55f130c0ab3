import type { VNode } from 'preact';
import { Field } from '../parts/controls.tsx';
import { Dialog } from '../parts/dialog.tsx';
import { useConsole } from '../state/context.ts';
import type { NewSecret, Sheet } from '../state/desk-page.ts';
import { OrderLife } from './look-ups/order-life.tsx';
import { TradeReview } from './look-ups/trade-review.tsx';
import { Button } from './parts/cells.tsx';
import { ActionForm, Closing } from './parts/fields.tsx';

function Secret({ session, secret }: NewSecret): VNode {
  const { page } = useConsole().desk;
  const copy = (): Promise<void> =>
    navigator.clipboard.writeText(secret).then(
      () => page.report({ isFailure: false, headline: 'Copied.' }),
      () =>
        page.report({ isFailure: true, headline: 'The browser would not copy it. Select it, and copy it by hand.' }),
    );
  return (
    <div class="action">
      <p>{session} logs in with this secret. It is shown only now: the venue keeps just its hash.</p>
      <Field label="Secret">
        <input class="secret" readOnly value={secret} onFocus={({ currentTarget }) => currentTarget.select()} />
      </Field>
      <Closing>{isSecureContext && <Button onClick={copy}>Copy</Button>}</Closing>
    </div>
  );
}

function contentsOf(sheet: Sheet): [title: string, body: VNode] {
  switch (sheet.kind) {
    case 'form':
      return [sheet.form.title, <ActionForm key="form" form={sheet.form} />];
    case 'secret':
      return [`The secret of ${sheet.session}`, <Secret key="secret" {...sheet} />];
    case 'trade':
      return [`Trade ${sheet.id}`, <TradeReview key="trade" id={sheet.id} correction={sheet.correction} />];
    case 'order':
      return [
        `Order ${sheet.id}`,
        <>
          <OrderLife id={sheet.id} />
          <Closing />
        </>,
      ];
  }
}

export function SheetDialog({ sheet }: { sheet: Sheet }): VNode {
  const { page } = useConsole().desk;
  const [title, body] = contentsOf(sheet);
  return (
    <Dialog key={title} title={title} isWide={'id' in sheet} onClose={() => page.open(undefined)}>
      {body}
    </Dialog>
  );
}
