import { Anchor, Group, Skeleton, Stack, Text } from '@mantine/core';
import { type ReactNode, useEffect, useState } from 'react';
import { api, client } from '@/api/client';
import type { Message, Schemas } from '@/api/types';
import { ExportButton } from '@/ui/export-button';
import { plural } from '@/ui/format';

const PATH = '/v1/sms/messages/{messageId}/media/{index}';
/** What a browser can show and cannot run. Any other file, an SVG too, is only offered as a download. */
const PICTURE = /^image\/(png|jpeg|gif|webp|bmp|avif)$/;
const PICTURE_STYLE = { maxWidth: '100%', maxHeight: 360, borderRadius: 14 };

interface FileProps {
  messageId: string;
  file: Schemas['MediaDto'];
}

/**
 * Shows the files of an MMS. Those of an outbound one are on the sender's servers, and are only linked, so that opening
 * a message calls no stranger.
 */
export function MessageMedia({ message }: { message: Message }): ReactNode {
  const { messageId, media, mediaUrls, pendingMedia, failedMedia } = message;
  return (
    countFiles(message) > 0 && (
      <Stack gap="sm" align="flex-start">
        {media.map((file) => (
          <InboundFile key={file.url} messageId={messageId} file={file} />
        ))}
        {mediaUrls.map((url, index) => (
          <Anchor
            key={index}
            href={url}
            target="_blank"
            rel="noreferrer"
            style={{ overflowWrap: 'anywhere' }}
          >
            {url}
          </Anchor>
        ))}
        {pendingMedia > 0 && (
          <Text c="dimmed">Fetching {plural(pendingMedia, 'file')} from the carrier…</Text>
        )}
        {failedMedia > 0 && (
          <Text c="dimmed">{plural(failedMedia, 'file')} could not be kept. The timeline says why.</Text>
        )}
      </Stack>
    )
  );
}

export function countFiles({ media, mediaUrls, pendingMedia, failedMedia }: Message): number {
  return media.length + mediaUrls.length + pendingMedia + failedMedia;
}

const requestFor = ({ messageId, file: { url } }: FileProps) =>
  ({ params: { path: { messageId, index: url.slice(url.lastIndexOf('/') + 1) } }, parseAs: 'blob' }) as const;

function InboundFile(props: FileProps): ReactNode {
  const { contentType, size } = props.file;
  const request = requestFor(props);
  return (
    <Stack gap={6} maw="100%" align="flex-start">
      {PICTURE.test(contentType) && <Picture {...props} />}
      <Group gap="sm">
        <ExportButton
          label="Download"
          fileName={`${props.messageId}-${request.params.path.index}`}
          request={() => client.GET(PATH, request)}
        />
        <Text c="dimmed" size="sm">
          {contentType}, {Math.ceil((size ?? 0) / 1000)} kB
        </Text>
      </Group>
    </Stack>
  );
}

/** An `img` cannot send the access token, so the picture is fetched first. */
function Picture(props: FileProps): ReactNode {
  const { data, isError } = api.useQuery('get', PATH, requestFor(props), { staleTime: Infinity, gcTime: 0 });
  const [isBroken, setBroken] = useState(false);
  const [element, setElement] = useState<HTMLImageElement | null>(null);
  useEffect(() => {
    if (!element || !data) return undefined;
    const url = URL.createObjectURL(data);
    element.setAttribute('src', url);
    return () => URL.revokeObjectURL(url);
  }, [element, data]);

  if (isError || isBroken) return <Text c="dimmed">This picture cannot be shown.</Text>;
  if (!data) return <Skeleton w={240} h={160} radius={14} />;
  return (
    <img
      ref={setElement}
      alt="Picture in this message"
      style={PICTURE_STYLE}
      onError={() => setBroken(true)}
    />
  );
}
