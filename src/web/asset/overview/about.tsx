import type { ReactNode } from 'react';
import { Link } from 'wouter';
import type { Asset } from '../../../client/index.ts';
import { Section } from '../../components/section.tsx';
import { ExternalLink } from '../../components/values/external-link.tsx';
import { Facts } from '../../components/values/facts.tsx';
import { LongText } from '../../components/values/long-text.tsx';
import { Time } from '../../components/values/time.tsx';
import { userName } from '../../lib/format.ts';
import { assetPath, safeUrl } from '../../lib/paths.ts';

export function About({ asset }: { asset: Asset }) {
  const version = (
    <Link href={assetPath(asset.id, 'history')} className="link">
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
    Version: version,
    Changed: <Time value={asset.updated_at} />,
    'Changed by': userName(asset.updated_by),
    'Last seen': <Time value={asset.refreshed_at} />,
    Created: <Time value={asset.created_at} />,
    ...(asset.url && { Link: link }),
  };
  return (
    <Section title="About">
      <Facts facts={Object.entries(facts)} />
    </Section>
  );
}
