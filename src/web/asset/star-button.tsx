import { useMutation, useQuery } from '@tanstack/react-query';
import type { Asset } from '../../client/index.ts';
import { useCaller } from '../api/caller.ts';
import { api } from '../api/client.ts';
import { Dialog } from '../components/dialog.tsx';
import { Form } from '../components/forms/form.tsx';
import { Icon } from '../components/icon.tsx';

const MOST_COUNTED = 99;

export function StarButton({ asset }: { asset: Asset }) {
  const caller = useCaller();
  const { data: { isStarred, count } = { isStarred: false, count: 0 } } = useQuery({
    queryKey: ['stars', asset.id],
    async queryFn({ signal }) {
      const { stars } = api(signal);
      const users = await stars.stargazers(asset.id, { size: MOST_COUNTED + 1 });
      const isListed = users.some(({ id }) => id === caller.id);
      return {
        count: users.length,
        isStarred: isListed || (users.length > MOST_COUNTED && (await stars.has(asset.id))),
      };
    },
  });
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
        {count > 0 && <span className="badge">{count > MOST_COUNTED ? `${MOST_COUNTED}+` : count}</span>}
      </button>
      {toggle.error && (
        <Dialog title="The star was not changed" onClose={toggle.reset}>
          <Form submit="Close" state={toggle} onSubmit={toggle.reset} />
        </Dialog>
      )}
    </>
  );
}
