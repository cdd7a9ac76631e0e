import { useParams } from 'react-router';

/** Returns the `:id` parameter of the current route. */
export function useIdParam(): string {
  const { id } = useParams();
  if (id === undefined) throw new Error('This route has no :id');
  return id;
}
