import { Center, Paper, Stack, Text, Title } from '@mantine/core';
import type { ReactNode } from 'react';
import { Brand } from '@/shell/brand';

interface SignInCardProps {
  title: string;
  description?: ReactNode;
  children: ReactNode;
}

/** The frame of the screens that come before a login. */
export function SignInCard({ title, description, children }: SignInCardProps): ReactNode {
  return (
    <Center component="main" mih="100dvh" p="md" pb="12vh" bg="var(--wash)">
      <title>{`${title} · Postern`}</title>
      <Stack w="100%" maw={420} gap="lg">
        <Center>
          <Brand />
        </Center>
        <Paper withBorder radius={12} shadow="xs" p={{ base: 'lg', xs: 36 }}>
          <Stack>
            <div>
              <Title fz="xl">{title}</Title>
              {description && (
                <Text c="dimmed" mt={4}>
                  {description}
                </Text>
              )}
            </div>
            {children}
          </Stack>
        </Paper>
      </Stack>
    </Center>
  );
}
