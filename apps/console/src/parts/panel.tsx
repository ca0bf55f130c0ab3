import type { ComponentChildren, VNode } from 'preact';

interface PanelProps {
  title: string;
  /** Its place in the view's grid. */
  area: string;
  /** Beside the title. */
  tools?: ComponentChildren;
  children: ComponentChildren;
}

export function Panel({ title, area, tools, children }: PanelProps): VNode {
  return (
    <section class={`panel ${area}`} aria-label={title} style={{ gridArea: area }}>
      <header>
        <h2>{title}</h2>
        {tools}
      </header>
      {children}
    </section>
  );
}

export function Empty({ children }: { children: ComponentChildren }): VNode {
  return <p class="empty">{children}</p>;
}

/** Labelled figures, side by side. */
export function Facts({ facts }: { facts: Record<string, ComponentChildren> }): VNode {
  return (
    <dl class="facts">
      {Object.entries(facts).map(([name, value]) => (
        <div key={name}>
          <dt>{name}</dt>
          <dd>{value || '–'}</dd>
        </div>
      ))}
    </dl>
  );
}

/** How much of a limit is used. */
export function Usage({ used, limit }: { used: number; limit: number }): VNode {
  return <meter value={used} max={limit} high={0.8 * limit} optimum={0} />;
}
