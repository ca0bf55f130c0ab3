import type { ComponentChildren, VNode } from 'preact';
import { Empty } from './panel.tsx';

/** A heading, and a width in pixels. Text is set left, figures right, and a column with no width takes the rest. */
export type Column = readonly [heading: string, width?: number, kind?: 'text'];

export function Headings({ columns }: { columns: readonly Column[] }): VNode {
  return (
    <tr>
      {columns.map(([heading, width, kind], index) => (
        <th key={index} scope="col" class={width ? kind : 'text'} style={{ width: width && `${width}px` }}>
          {heading}
        </th>
      ))}
    </tr>
  );
}

interface TableProps {
  columns: readonly Column[];
  /** Shown in place of no rows. */
  empty: string;
  children: ComponentChildren[];
}

export function Table({ columns, empty, children }: TableProps): VNode {
  if (children.length === 0) return <Empty>{empty}</Empty>;
  return (
    <div class="scroll">
      <table>
        <thead>
          <Headings columns={columns} />
        </thead>
        <tbody>{children}</tbody>
      </table>
    </div>
  );
}

/** Text that may be cut short, with the whole of it on hover. */
export function TextCell({ children }: { children: string }): VNode {
  return (
    <td class="text" title={children}>
      {children}
    </td>
  );
}
