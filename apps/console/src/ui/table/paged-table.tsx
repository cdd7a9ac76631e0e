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
  /** What to show when there are no rows and no filter is set. */
  empty: ReactNode;
  filters?: { isFiltered: boolean; clear: () => void };
}

/**
 * Returns the query parameters for the page named by `?cursor=` in the URL. A screen can therefore have only
 * one paged table.
 */
export function usePaging(): { cursor?: string; limit: number } {
  return { cursor: useSearchParams()[0].get('cursor') ?? undefined, limit: 25 };
}

/** A `DataTable` for a list that the API pages by cursor, with loading, error and empty states. */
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
  // The API's cursors only lead forward, so the browser's history entry keeps the earlier ones for
  // "Previous".
  const trail = (useLocation().state as { trail?: string[] } | null)?.trail ?? [];

  const goToPage = (to: string | undefined, earlier: string[]) => {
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
            onClick={() => goToPage(trail.at(-1), trail.slice(0, -1))}
          >
            Previous
          </Button>
          <Button
            variant="default"
            data-repeatable
            disabled={!nextCursor || isBusy}
            onClick={() => goToPage(nextCursor ?? undefined, cursor ? [...trail, cursor] : [])}
          >
            Next
          </Button>
        </Group>
      )}
    </Group>
  );
}
