import { createContext, use } from 'react';
import type { Schemas, Scope } from '@/api/types';

/** A scope, or `admin` for what only a platform admin may do. */
export type Permission = Scope | 'admin';

/** The signed-in user, with their tenant and scopes. */
export type Caller = Schemas['MeDto'] & {
  profile: Schemas['ProfileDto'];
  /** Use this to hide what the user cannot do. It protects nothing: the gateway checks every request. */
  can: (permission: Permission) => boolean;
};

export const CallerContext = createContext<Caller | undefined>(undefined);

export function useCaller(): Caller {
  const caller = use(CallerContext);
  if (!caller) throw new Error('This screen must be inside <RequireLogin>');
  return caller;
}
