import { Button } from '@mantine/core';
import { IconDownload } from '@tabler/icons-react';
import type { ReactNode } from 'react';
import { replyOf } from '@/api/api-error';
import { useAction } from './use-action';

interface ExportButtonProps {
  label?: string;
  fileName: string;
  request: () => Promise<{ data?: Blob }>;
}

/**
 * Downloads a file from the API. A plain link could not carry the access token, so the file is fetched and
 * then handed to the browser.
 */
export function ExportButton({ label = 'Export', fileName, request }: ExportButtonProps): ReactNode {
  const download = useAction(
    async () => {
      const href = URL.createObjectURL(await replyOf(request()));
      Object.assign(document.createElement('a'), { href, download: fileName }).click();
      URL.revokeObjectURL(href);
    },
    { changesNothing: true },
  );
  return (
    <Button
      variant="default"
      leftSection={<IconDownload size={14} />}
      loading={download.isPending}
      onClick={() => download.run()}
    >
      {label}
    </Button>
  );
}
