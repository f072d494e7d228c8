import { useQuery } from '@tanstack/react-query';
import type { Policy, ServiceUser } from '../../../client/index.ts';
import { useCaller } from '../../api/caller.ts';
import { api } from '../../api/client.ts';

export function useServiceUsers() {
  const { org_id } = useCaller();
  return useQuery({
    queryKey: ['service users'],
    queryFn: ({ signal }) => Array.fromAsync(api(signal).serviceUsers.iterate(org_id)),
  });
}

export function usePolicies() {
  const { org_id } = useCaller();
  return useQuery({
    queryKey: ['policies'],
    queryFn: ({ signal }) => Array.fromAsync(api(signal).policies.iterate(org_id)),
  });
}

export const nameOf = ({ title, id }: ServiceUser) => title || id;

export const showRole = ({ role_id, services }: Policy) =>
  services.length > 0 ? `${role_id} of ${services.join(', ')}` : role_id;
