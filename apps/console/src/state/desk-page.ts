import type { Question } from '../parts/confirm.tsx';
import { confirmed } from '../parts/confirm.tsx';
import { failureOf, type Outcome } from '../words.ts';

export const TABS = ['Overview', 'Products', 'Orders', 'Trades', 'Positions', 'Rejects', 'Firms'] as const;
export type Tab = (typeof TABS)[number];
export type Filter = Record<string, string>;
export type Suggestions = 'targets' | 'products' | 'futures' | 'firms';
export type FieldReader = (name: string) => string;
/** Posts to a route under /desk. */
export type Act = <Answer>(route: string, body: object) => Promise<Answer>;

export interface FormField {
  name: string;
  label: string;
  initial?: string;
  example?: string;
  optional?: boolean;
  takesSymbol?: boolean;
  suggestions?: Suggestions;
  /** Makes it a choice. Each value, with its wording. */
  options?: readonly (readonly [string, string])[];
}

export interface NewSecret {
  session: string;
  secret: string;
}

/** One thing that the desk is about to do. */
export interface Step {
  question?: Question;
  /** Gives what came of it. */
  send: (act: Act) => Promise<string | NewSecret>;
}

/** A step that needs a form first. */
export interface DeskForm {
  title: string;
  help: string;
  fields: FormField[];
  /** Throws if a field is wrong. */
  step: (field: FieldReader) => Step;
}

export type Correction = 'Bust' | 'Adjust';
export type Sheet =
  | { kind: 'form'; form: DeskForm }
  | { kind: 'order'; id: string }
  | { kind: 'trade'; id: string; correction?: Correction }
  | ({ kind: 'secret' } & NewSecret);

/** Where the operator is in the Operations view, and what came of their last action. */
export class DeskPage {
  tab: Tab = 'Overview';
  /** The look-ups share it, so that a firm's orders, trades and positions are a click apart. */
  filter: Filter = {};
  /** The TPH that is open under Firms. */
  firm: string | undefined;
  /** What is open in a dialog. */
  sheet: Sheet | undefined;
  outcome: Outcome | undefined;
  /** How many steps are waiting for the venue. */
  underWay = 0;
  /** Rises whenever what is on the screen should be fetched again. */
  edition = 0;
  private readonly act: Act;
  private readonly redraw: () => void;

  constructor(act: Act, redraw: () => void) {
    this.act = act;
    this.redraw = redraw;
  }

  show(tab: Tab, filter = this.filter): void {
    this.tab = tab;
    this.filter = filter;
    this.edition++;
    this.open(undefined);
  }

  showFirm(tph: string | undefined): void {
    this.firm = tph;
    this.show('Firms');
  }

  open(sheet: Sheet | undefined): void {
    this.sheet = sheet;
    this.report(undefined);
  }

  fillIn(form: DeskForm): void {
    this.open({ kind: 'form', form });
  }

  report(outcome: Outcome | undefined): void {
    this.outcome = outcome;
    this.redraw();
  }

  async submit(form: DeskForm, field: FieldReader): Promise<void> {
    try {
      await this.take(form.step(field));
    } catch (error) {
      this.report(failureOf(error));
    }
  }

  /** A step that fails leaves its form open, to be put right. */
  async take({ question, send }: Step): Promise<void> {
    if (question && !(await confirmed(question))) return;
    const { sheet } = this;
    this.underWay++;
    this.report(undefined);
    try {
      const result = await send(this.act);
      if (typeof result !== 'string') return this.open({ kind: 'secret', ...result });
      // A corrected trade stays open to show how it now stands, since its row may have left the page.
      if (this.sheet === sheet) this.sheet = sheet?.kind === 'trade' ? { kind: 'trade', id: sheet.id } : undefined;
      this.report({ isFailure: false, headline: result });
    } catch (error) {
      this.report(failureOf(error));
    } finally {
      this.underWay--;
      this.edition++;
    }
  }
}
