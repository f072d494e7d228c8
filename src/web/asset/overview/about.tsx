import type { ReactNode } from 'react';
import { Link } from 'wouter';
import type { Asset } from '../../../client/index.ts';
import { useAsOf } from '../../api/past.ts';
import { CopyButton } from '../../components/copy-button.tsx';
import { Section } from '../../components/section.tsx';
import { ExternalLink } from '../../components/values/external-link.tsx';
import { Facts } from '../../components/values/facts.tsx';
import { LongText } from '../../components/values/long-text.tsx';
import { Name } from '../../components/values/name.tsx';
import { Time } from '../../components/values/time.tsx';
import { userName } from '../../lib/format.ts';
import { assetPath, safeUrl } from '../../lib/paths.ts';

export function About({ asset }: { asset: Asset }) {
  const as_of = useAsOf();
  const version = (
    <Link href={assetPath(asset.id, 'history', { as_of })} className="link">
      {asset.version}
    </Link>
  );
  const link = safeUrl(asset.url) ? (
    <div className="clip">
      <ExternalLink href={asset.url}>{asset.url.replace(/^https:\/\//, '')}</ExternalLink>
    </div>
  ) : (
    <LongText text={asset.url} />
  );
  const facts: Record<string, ReactNode> = {
    URN: (
      <code>
        <Name text={asset.urn} />
      </code>
    ),
    Version: version,
    Changed: <Time value={asset.updated_at} />,
    'Changed by': userName(asset.updated_by),
    ...(!as_of && { 'Last seen': <Time value={asset.refreshed_at} /> }),
    Created: <Time value={asset.created_at} />,
    ...(asset.url && { Link: link }),
  };
  return (
    <Section title="About" action={<CopyButton text={asset.urn} label="Copy the URN" />}>
      <Facts facts={Object.entries(facts)} />
    </Section>
  );
}
