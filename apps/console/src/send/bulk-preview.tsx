import { csvCell } from '@csv-cell';
import { Button, Stack } from '@mantine/core';
import type { ReactNode } from 'react';
import { toConsoleWording } from '@/api/error-wording';
import type { Schemas } from '@/api/types';
import { Money } from '@/billing/money';
import { ExportButton } from '@/ui/export-button';
import { Figures } from '@/ui/facts';
import { formatCount, plural } from '@/ui/format';
import { Notice } from '@/ui/notice';
import { Section } from '@/ui/page';
import { DataTable } from '@/ui/table/data-table';
import { Quiet } from '@/ui/time';

const MAX_REJECTIONS_SHOWN = 20;

interface BulkPreviewProps {
  reply: Schemas['BulkReplyDto'];
  sendLabel: string;
  onSend: () => void;
}

/**
 * Shows the result of a dry run (the counts, the cost, the rejected rows and the first messages), and the
 * button that sends.
 */
export function BulkPreview({ reply, sendLabel, onSend }: BulkPreviewProps): ReactNode {
  const { accepted, segments, cost, preview = [] } = reply;
  const rejected = reply.rejected.map((each) => ({ ...each, error: toConsoleWording(each.error) }));
  // A row has a `code` if it is valid but its message would fail, as when the recipient has opted out.
  const wouldFailCount = rejected.filter(({ code }) => code !== undefined).length;
  return (
    <Stack gap="lg" aria-live="polite">
      <Figures
        items={{
          'To send': formatCount(accepted),
          'Left out': formatCount(rejected.length),
          Segments: formatCount(segments),
          Cost: cost === null ? <Quiet>Unmetered</Quiet> : <Money micros={cost} />,
        }}
      />
      {wouldFailCount > 0 && (
        <Notice tone="warn" title={`${plural(wouldFailCount, 'text')} would fail`}>
          The recipient has opted out, or no carrier sends there from this sender. Such rows are left out, and
          not charged.
        </Notice>
      )}
      {accepted > 0 && (
        <Button w="fit-content" onClick={onSend}>
          {sendLabel}
        </Button>
      )}
      {rejected.length > 0 && <Rejections rejected={rejected} />}
      {preview.length > 0 && (
        <Section title="First texts">
          <DataTable
            label="First texts"
            rows={preview.map((text, index) => ({ ...text, index }))}
            rowKey={({ index }) => index}
            columns={[
              { header: 'To', cell: ({ to }) => to },
              { header: 'Text', layout: 'wrap', cell: ({ body }) => <bdi>{body}</bdi> },
            ]}
          />
        </Section>
      )}
    </Stack>
  );
}

function Rejections({ rejected }: { rejected: Schemas['RejectionDto'][] }): ReactNode {
  return (
    <Section
      title="Rows left out"
      description={
        rejected.length > MAX_REJECTIONS_SHOWN &&
        `The first ${MAX_REJECTIONS_SHOWN}. The export has them all.`
      }
      actions={
        <ExportButton fileName="rejected.csv" request={() => Promise.resolve({ data: toCsv(rejected) })} />
      }
    >
      <DataTable
        label="Rows left out"
        rows={rejected.slice(0, MAX_REJECTIONS_SHOWN)}
        rowKey={({ row }) => row}
        columns={[
          { header: 'Row', cell: ({ row }) => row },
          { header: 'Number', cell: ({ to }) => to || <Quiet /> },
          { header: 'Why', layout: 'wrap', cell: ({ error }) => error },
        ]}
      />
    </Section>
  );
}

/** The file starts with a byte order mark, so that Excel reads it as UTF-8. */
function toCsv(rejected: Schemas['RejectionDto'][]): Blob {
  const cell = (text: string) => `"${csvCell(text).replaceAll('"', '""')}"`;
  const lines = rejected.map(({ row, to, error }) => `${row},${cell(to)},${cell(error)}\r\n`);
  return new Blob(['\uFEFFrow,to,error\r\n', ...lines], { type: 'text/csv' });
}
