import { known, ownerNamed } from '../../platform/json/loose.ts';
import { INFO_ASPECTS } from './entity/aspects.ts';
import type { Entity } from './entity/entity.ts';
import type { Row } from './entity/rows.ts';
import type { Named } from './naming.ts';
import { idOf } from './urns.ts';

/** Properties that change whenever the data does, and so would make a version every night. */
const STATISTICS = new RegExp(
  [
    'num(ber_of)?_?(rows|files|partitions)$',
    '(record|object|row|vector)_?count$',
    '(^|total_?|rawdata|table_|averagerecord)size(key|_in_bytes|_?bytes)?$',
    '^(total_(rows|bytes)|billable_bytes|data_used_bytes|statistics$|stale_after|max_(partition|shard)_id)',
    'last[ _]?(ddl|access|commit|update|refresh|run_|event_)',
    '(metadata_(location|modification_time)|snapshot-id|manifest-list|^updated_?at)$',
  ].join('|'),
  'i',
);

/** An asset's words: all that an entity says, but for its columns and edges. */
export function meaningOf(entity: Entity, { urn, entity: { kind, flow }, asset, isShared }: Named) {
  const [info, editable] = INFO_ASPECTS[kind];
  const marks = [
    ...entity.list('globalTags', 'tags'),
    ...entity.list('glossaryTerms', 'terms'),
    ...entity.list('datasetProperties', 'tags'),
  ];
  const properties = entity.rows(info, 'customProperties').filter(([key]) => !STATISTICS.test(key));
  const subtypes = entity.list('subTypes', 'typeNames');
  const code = entity.text('viewProperties', 'viewLogic') ?? entity.text('chartQuery', 'rawQuery');
  const language = entity.text('viewProperties', 'viewLanguage') ?? 'SQL';
  const isSql = language.toUpperCase() === 'SQL';
  const datahub = known({
    urn,
    kind: subtypes[0]?.toLowerCase() ?? (kind === 'chart' ? kind : undefined),
    flow,
    subtypes: subtypes.length > 1 ? subtypes : undefined,
    properties: properties.length > 0 ? Object.fromEntries(properties) : undefined,
    [isSql ? 'sql' : 'code']: code,
    language: code && !isSql ? language : undefined,
  });
  return {
    // Other sources call a table by its full name, and a short one would make a version each time they take turns.
    name: (isShared ? undefined : entity.text(info, 'name', 'title')) ?? asset.name,
    description: entity.text(editable, 'description') ?? entity.text(info, 'description') ?? '',
    url: entity.text(info, 'chartUrl', 'dashboardUrl', 'externalUrl'),
    labels: Object.fromEntries(marks.map((mark) => [idOf(mark), 'true'])),
    owners: entity.rows('ownership', 'owners').toReversed().map(ownerOf),
    datahub,
  };
}

function ownerOf([urn, type, typeUrn]: Row) {
  // Power BI's connector writes users.ada@example.com.
  const id = idOf(urn).replace(/^users\.(?=.+@)/, '');
  const role = type === 'CUSTOM' && typeUrn ? idOf(typeUrn).replace(/^__system__/, '') : type;
  return { ...ownerNamed(id), role: role && role !== 'NONE' ? role.toLowerCase() : undefined };
}
