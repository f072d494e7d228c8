import { useMutation, useQuery } from '@tanstack/react-query';
import type { Asset } from '../../client/index.ts';
import { useCaller } from '../api/caller.ts';
import { api } from '../api/client.ts';
import { Dialog } from '../components/dialog.tsx';
import { Form } from '../components/form.tsx';
import { Icon } from '../components/icon.tsx';

export function StarButton({ asset }: { asset: Asset }) {
  const caller = useCaller();
  const { data: stargazers } = useQuery({
    queryKey: ['stargazers', asset.id],
    queryFn: ({ signal }) => api(signal).stars.stargazers(asset.id, { size: 1000 }),
  });
  const isStarred = stargazers?.some(({ id }) => id === caller.id) ?? false;
  const toggle = useMutation({
    async mutationFn() {
      await (isStarred ? api().stars.remove(asset.id) : api().stars.add(asset.id));
    },
  });

  return (
    <>
      <button
        type="button"
        className="button star"
        aria-pressed={isStarred}
        onClick={() => toggle.isPending || toggle.mutate()}
      >
        <Icon name="star" filled={isStarred} />
        Star
        {!!stargazers?.length && <span className="badge">{stargazers.length}</span>}
      </button>
      {toggle.error && (
        <Dialog title="The star was not changed" onClose={toggle.reset}>
          <Form submit="Close" state={toggle} onSubmit={toggle.reset} />
        </Dialog>
      )}
    </>
  );
}
