import { useQuery } from '@tanstack/react-query';
import type { ReactNode } from 'react';
import { Navigate } from 'react-router';
import { replyOf } from '@/api/api-error';
import { client } from '@/api/client';
import { useCaller } from '@/session/caller';
import { Loaded } from '@/ui/loaded';
import { useIdParam } from '@/ui/use-id-param';

async function findUserPath(userId: string): Promise<string | undefined> {
  const { users } = await replyOf(client.GET('/v1/users', { params: { query: { search: userId } } }));
  const user = users.find((each) => each.userId === userId);
  return user && `/users?search=${encodeURIComponent(user.email)}`;
}

/**
 * Redirects to the user or the key that an id names. Both have ULIDs as ids, so only the gateway can tell
 * which it is.
 */
export default function UlidRedirect(): ReactNode {
  const id = useIdParam();
  const seesUsers = useCaller().can('users:read');
  const path = useQuery({
    queryKey: ['path of', id, seesUsers],
    queryFn: async () => (seesUsers ? await findUserPath(id) : undefined) ?? `/keys/${id}`,
  });
  return <Loaded query={path}>{(to) => <Navigate to={to} replace />}</Loaded>;
}
