import { type ComponentChildren, render } from 'preact';
import { Dialog } from './dialog.tsx';

export interface Question {
  /** Such as "Halt SPX?". */
  title: string;
  /** What will happen, and to whom. */
  detail: ComponentChildren;
  /** On the button that goes ahead, such as "Halt SPX". */
  verb: string;
}

/** The second click of a double click was aimed at whatever opened the dialog. */
function ignoreDoubleClick(event: MouseEvent): void {
  if (event.detail > 1) event.preventDefault();
}

/** Asks before something that cannot be taken back. The focus starts on "Go back", so a second Enter declines. */
export function confirmed({ title, detail, verb }: Question): Promise<boolean> {
  const host = document.body.appendChild(document.createElement('div'));
  return new Promise((resolve) => {
    const answer = (returnValue: string): void => {
      render(null, host);
      host.remove();
      resolve(returnValue === 'yes');
    };
    render(
      <Dialog title={title} onClose={answer}>
        <div>{detail}</div>
        <form method="dialog" class="answers">
          <button type="submit" autofocus onClick={ignoreDoubleClick}>
            Go back
          </button>
          <button type="submit" class="primary sell" value="yes" onClick={ignoreDoubleClick}>
            {verb}
          </button>
        </form>
      </Dialog>,
      host,
    );
  });
}
