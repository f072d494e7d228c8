import { useMutation } from '@tanstack/react-query';
import { useState } from 'react';
import type { Webhook } from '../../../client/index.ts';
import { api } from '../../api/client.ts';
import { Dialog } from '../../components/dialog.tsx';
import { Checkbox } from '../../components/forms/checkbox.tsx';
import { Form } from '../../components/forms/form.tsx';
import { TextField } from '../../components/forms/text-field.tsx';
import { commaList } from '../../lib/format.ts';
import { ShownOnce } from '../shown-once.tsx';

/** Edits `webhook`, or makes one. */
export function WebhookDialog({ webhook, onClose }: { webhook?: Webhook; onClose: () => void }) {
  const before = webhook?.filter;
  // The stored address comes back with its credentials masked, so it is never sent again.
  const [url, setUrl] = useState('');
  const [actions, setActions] = useState(before?.actions.join(', ') ?? '');
  const [types, setTypes] = useState(before?.types.join(', ') ?? '');
  const [services, setServices] = useState(before?.services.join(', ') ?? '');
  const [breaking, setBreaking] = useState(before?.breaking ?? false);
  const [rotates, setRotates] = useState(false);
  const save = useMutation({
    mutationFn() {
      const filter = {
        actions: commaList(actions),
        types: commaList(types),
        services: commaList(services),
        breaking,
      };
      return webhook
        ? api().webhooks.update(webhook.id, { url: url || undefined, filter, rotate_secret: rotates })
        : api().webhooks.create({ url, filter });
    },
    onSuccess: ({ secret }) => secret || onClose(),
    gcTime: 0,
  });

  return (
    <Dialog title={webhook ? 'Edit the webhook' : 'New webhook'} onClose={onClose}>
      {save.data?.secret ? (
        <ShownOnce
          name="signing secret"
          value={save.data.secret}
          hint="The receiver checks each delivery with it, using any Standard Webhooks library."
          onClose={onClose}
        />
      ) : (
        <Form submit={webhook ? 'Save' : 'Create'} state={save} onSubmit={save.mutate} onCancel={onClose}>
          <TextField
            label="Address"
            hint={webhook && 'Leave it empty to keep the present one.'}
            type="url"
            placeholder={webhook?.url ?? 'https://'}
            required={!webhook}
            value={url}
            onChange={setUrl}
          />
          <TextField
            label="Events"
            hint="Such as asset.update, tag.*. Here and below, empty means all."
            value={actions}
            onChange={setActions}
          />
          <div className="pair">
            <TextField label="Asset types" value={types} onChange={setTypes} />
            <TextField label="Services" value={services} onChange={setServices} />
          </div>
          <Checkbox label="Only breaking changes" checked={breaking} onChange={setBreaking} />
          {webhook && (
            <Checkbox
              label="Replace the signing secret; the old one stops at once"
              checked={rotates}
              onChange={setRotates}
            />
          )}
        </Form>
      )}
    </Dialog>
  );
}
