import { VisuallyHidden } from '@mantine/core';
import type { MouseEvent, ReactNode } from 'react';
import { useNavigate } from 'react-router';
import { ScopedLink, useScopedPath } from '@/session/tenant-scope';
import classes from './data-table.module.css';

export interface Column<Row> {
  header: string;
  cell: (row: Row) => ReactNode;
  /**
   * `fill` takes the spare width and truncates its text, and `wrap` takes it and breaks lines. `number` and
   * `actions` align right.
   */
  layout?: 'fill' | 'wrap' | 'number' | 'actions';
  /** The column is shown from this breakpoint up, and hidden on narrower screens. */
  from?: 'sm' | 'lg';
}

export interface DataTableProps<Row> {
  label: string;
  columns: (Column<Row> | false)[];
  rows: readonly Row[];
  rowKey: (row: Row) => string | number;
  /**
   * Gives the path that a click on a row opens. The first cell becomes a real link, so that a keyboard can
   * reach it.
   */
  rowLink?: (row: Row) => string;
}

export function DataTable<Row>({ label, columns, rows, rowKey, rowLink }: DataTableProps<Row>): ReactNode {
  const navigate = useNavigate();
  const withTenantScope = useScopedPath();
  const shown = columns.filter((column) => column !== false);

  const handleRowClick = (event: MouseEvent<HTMLElement>, path: string) => {
    const target = event.target as Element;
    // React bubbles clicks from a row's menu through its portal, so check that this one was on the row
    // itself.
    const isOnRow = event.currentTarget.contains(target) && !target.closest('a, button');
    if (isOnRow && !getSelection()?.toString()) void navigate(withTenantScope(path));
  };

  return (
    <div className={classes.scroller} role="group" aria-label={label} tabIndex={0}>
      <table className={classes.table} aria-label={label}>
        <thead>
          <tr>
            {shown.map(({ header, layout, from }) => (
              <th key={header} data-layout={layout} data-from={from}>
                {layout === 'actions' ? <VisuallyHidden>{header}</VisuallyHidden> : header}
              </th>
            ))}
          </tr>
        </thead>
        <tbody>
          {rows.map((row) => (
            <tr
              key={rowKey(row)}
              data-linked={rowLink && true}
              onClick={rowLink && ((event) => handleRowClick(event, rowLink(row)))}
            >
              {shown.map(({ header, cell, layout, from }, index) => (
                <td key={header} data-layout={layout} data-from={from}>
                  {rowLink && index === 0 ? (
                    <ScopedLink to={rowLink(row)} className={classes.link}>
                      {cell(row)}
                    </ScopedLink>
                  ) : (
                    cell(row)
                  )}
                </td>
              ))}
            </tr>
          ))}
        </tbody>
      </table>
    </div>
  );
}
