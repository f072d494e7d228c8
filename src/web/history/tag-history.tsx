import { useInfiniteQuery } from '@tanstack/react-query';
import { Link } from 'wouter';
import type { Asset, JsonObject, TagEvent, TagTemplate } from '../../client/index.ts';
import { api } from '../api/client.ts';
import { Section } from '../components/section.tsx';
import { Empty } from '../components/states/empty.tsx';
import { Loaded } from '../components/states/loaded.tsx';
import { ShowMore } from '../components/states/show-more.tsx';
import { Name } from '../components/values/name.tsx';
import { Time } from '../components/values/time.tsx';
import { showValue } from '../lib/json.ts';
import { assetPath } from '../lib/paths.ts';
import { useTemplates } from '../tags/queries.ts';
import { ValueDiff } from './diff/value-diff.tsx';

const ACTIONS = {
  'tag.create': { word: 'Added', tone: 'good' },
  'tag.update': { word: 'Changed', tone: 'accent' },
  'tag.delete': { word: 'Removed', tone: 'bad' },
};

export function TagHistory({ asset }: { asset: Asset }) {
  const templates = useTemplates().data;
  const history = useInfiniteQuery({
    queryKey: ['tag-history', asset.id],
    queryFn: ({ pageParam: cursor, signal }) => api(signal).tags.history(asset.id, { size: 30, cursor }),
    initialPageParam: undefined as string | undefined,
    getNextPageParam: ({ next_cursor }) => next_cursor || undefined,
  });
  const events = history.data?.pages.flatMap(({ data }) => data) ?? [];

  return (
    <Section title="Tags over time">
      <Loaded query={history}>
        {() =>
          events.length > 0 ? (
            <ol className="card divided">
              {events.map((event, index) => (
                <Entry
                  key={index}
                  assetId={asset.id}
                  event={event}
                  template={templates?.find(({ urn }) => urn === event.template_urn)}
                />
              ))}
            </ol>
          ) : (
            <Empty icon="tag" title="It has never been tagged">
              A tag that it inherits has its history on the asset that it comes from.
            </Empty>
          )
        }
      </Loaded>
      <ShowMore list={history} label="Show older changes" />
    </Section>
  );
}

/** The template may have been deleted since, or have lost a field. */
function Entry({ assetId, event, template }: { assetId: string; event: TagEvent; template?: TagTemplate }) {
  const { action, column, actor, timestamp } = event;
  const show = (values: JsonObject) =>
    Object.entries(values)
      .map(
        ([urn, value]) =>
          `${template?.fields.find((field) => field.urn === urn)?.display_name ?? urn}: ${showValue(value)}`,
      )
      .join('\n');

  return (
    <li className="tag-event">
      <div className="wrap">
        <p>
          <span className={`badge ${ACTIONS[action].tone}`}>{ACTIONS[action].word}</span>{' '}
          <strong>{template?.display_name ?? event.template_urn}</strong> on{' '}
          {column ? (
            <code>
              <Name text={column} />
            </code>
          ) : (
            'the asset'
          )}
        </p>
        <p className="muted small">
          {actor && `${actor} · `}
          <Link href={assetPath(assetId, '', { as_of: timestamp })} className="origin">
            <Time value={timestamp} />
          </Link>
        </p>
      </div>
      <ValueDiff
        from={action === 'tag.create' ? undefined : show(event.previous_values)}
        to={action === 'tag.delete' ? undefined : show(event.values)}
      />
    </li>
  );
}
