import { Button, Stack, Textarea } from '@mantine/core';
import { useMutation } from '@tanstack/react-query';
import { type ReactNode, useState } from 'react';
import type { Schemas } from '@/api/types';
import { CodeBlock } from '@/ui/copy';
import { Notice } from '@/ui/notice';

interface RequestPreviewProps {
  /** What the request depends on. A preview is hidden once this has changed. */
  subject: unknown;
  load: (text: string) => Promise<Schemas['CarrierPreviewDto']>;
  /** Called with undefined before each preview, and with the error if the config is refused. */
  onError: (error: Error | undefined) => void;
}

/** Shows the request that the carrier in the form would make for a sample text. Nothing is saved or sent. */
export function RequestPreview({ subject, load, onError }: RequestPreviewProps): ReactNode {
  const [text, setText] = useState('Fish & "chips" at 6?');
  const shown = JSON.stringify([subject, text]);
  const { mutate, data, variables, isPending } = useMutation<Schemas['CarrierPreviewDto'], Error, string>({
    meta: { changesNothing: true },
    mutationFn: () => load(text),
    onMutate: () => onError(undefined),
    onError: (error) => onError(error),
  });
  const preview = variables === shown ? data : undefined;
  return (
    <Stack gap="xs">
      <Textarea
        label="Sample text"
        description="See the request that it would make. Nothing is sent, and secrets show as ***."
        autosize
        value={text}
        onChange={(event) => setText(event.currentTarget.value)}
      />
      <Button
        variant="default"
        style={{ alignSelf: 'start' }}
        loading={isPending}
        onClick={() => mutate(shown)}
      >
        Preview the request
      </Button>
      {preview?.request && <CodeBlock label="Request" value={formatRequest(preview.request)} />}
      {preview?.warnings.map((warning) => (
        <Notice key={warning} tone="warn">
          {warning}
        </Notice>
      ))}
    </Stack>
  );
}

function formatRequest({ method, url, headers, body }: Schemas['PreviewedRequestDto']): string {
  const head = [`${method} ${url}`, ...Object.entries(headers).map(([name, value]) => `${name}: ${value}`)];
  return [...head, ...(body === undefined ? [] : ['', body])].join('\n');
}
