import { Button, Group, Stack, Text } from '@mantine/core';
import { IconFilterOff } from '@tabler/icons-react';
import type { ReactNode } from 'react';
import { useLocation, useSearchParams } from 'react-router';
import { Empty } from '../empty';
import { plural } from '../format';
import { type Loadable, Loaded } from '../loaded';
import { DataTable, type DataTableProps } from './data-table';

interface Paging {
  total?: number;
  nextCursor?: string | null;
}

interface PagedTableProps<List, Row> extends Omit<DataTableProps<Row>, 'rows'> {
  query: Loadable<List> & { isPlaceholderData: boolean };
  rows: (list: List) => readonly Row[];
  /** Shown when there are no rows, unless a filter is the reason. */
  empty: ReactNode;
  filters?: { isFiltered: boolean; clear: () => void };
}

/** The page that the address names. A screen has one paged table. */
export function usePaging(): { cursor?: string; limit: number } {
  return { cursor: useSearchParams()[0].get('cursor') ?? undefined, limit: 25 };
}

export function PagedTable<List extends Paging, Row>(props: PagedTableProps<List, Row>): ReactNode {
  const { query, rows, empty, filters, ...table } = props;
  const { cursor } = usePaging();
  const noMatch = filters?.isFiltered && (
    <Empty
      icon={IconFilterOff}
      title="Nothing matches these filters"
      action={
        <Button variant="default" onClick={filters.clear}>
          Clear filters
        </Button>
      }
    />
  );
  return (
    <Loaded query={query}>
      {(list) =>
        rows(list).length === 0 && !cursor ? (
          noMatch || empty
        ) : (
          <Stack gap="sm" aria-busy={query.isPlaceholderData}>
            <DataTable {...table} rows={rows(list)} />
            <Pager total={list.total} nextCursor={list.nextCursor} isBusy={query.isPlaceholderData} />
          </Stack>
        )
      }
    </Loaded>
  );
}

function Pager({ total, nextCursor, isBusy }: Paging & { isBusy: boolean }): ReactNode {
  const [params, setParams] = useSearchParams();
  const cursor = params.get('cursor');
  // Cursors only lead forward, so the history entry remembers those that led here.
  const trail = (useLocation().state as { trail?: string[] } | null)?.trail ?? [];

  const go = (to: string | undefined, earlier: string[]) => {
    const next = new URLSearchParams(params);
    if (to) next.set('cursor', to);
    else next.delete('cursor');
    setParams(next, { state: { trail: earlier } });
  };

  return (
    <Group justify="space-between">
      <Text size="sm" c="dimmed">
        {total !== undefined && plural(total, 'result')}
      </Text>
      {(cursor ?? nextCursor) && (
        <Group gap="xs">
          <Button
            variant="default"
            data-repeatable
            disabled={!cursor}
            onClick={() => go(trail.at(-1), trail.slice(0, -1))}
          >
            Previous
          </Button>
          <Button
            variant="default"
            data-repeatable
            disabled={!nextCursor || isBusy}
            onClick={() => go(nextCursor ?? undefined, cursor ? [...trail, cursor] : [])}
          >
            Next
          </Button>
        </Group>
      )}
    </Group>
  );
}
