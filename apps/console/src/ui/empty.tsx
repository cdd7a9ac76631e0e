import { Box, Paper, Stack, Text, ThemeIcon } from '@mantine/core';
import type { Icon } from '@tabler/icons-react';
import type { ReactNode } from 'react';
import { CodeBlock } from './copy';

interface EmptyProps {
  icon: Icon;
  title: string;
  children?: ReactNode;
  action?: ReactNode;
  /** An API request that would fill the screen, shown as a curl command to copy. */
  curl?: { path: string; body: object; key?: '$KEY' | '$ADMIN_KEY' };
}

/** The empty state of a list or a screen, which says how to fill it. */
export function Empty({ icon: Glyph, title, children, action, curl }: EmptyProps): ReactNode {
  return (
    <Paper withBorder radius={8} px="md" py={curl || action ? 44 : 28} style={{ borderStyle: 'dashed' }}>
      <Stack align="center" ta="center" gap={6}>
        <ThemeIcon variant="default" size={38} radius={10} c="dimmed" mb={4}>
          <Glyph size={20} stroke={1.6} />
        </ThemeIcon>
        <Text fw={600}>{title}</Text>
        {children && (
          <Text size="sm" c="dimmed" maw={440}>
            {children}
          </Text>
        )}
        {action && <Box mt="xs">{action}</Box>}
        {curl && (
          <Box mt="md" w="100%" maw={640}>
            <CodeBlock label="curl command" value={curlCommand(curl)} />
          </Box>
        )}
      </Stack>
    </Paper>
  );
}

function curlCommand({ path, body, key = '$KEY' }: NonNullable<EmptyProps['curl']>): string {
  return [
    `curl ${location.origin}${path}`,
    `-H "Authorization: Bearer ${key}"`,
    `-H 'Content-Type: application/json'`,
    `-d '${JSON.stringify(body).replaceAll("'", `'\\''`)}'`,
  ].join(' \\\n  ');
}
