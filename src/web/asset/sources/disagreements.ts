import { isSameType, isVaguerType } from '../../../client/column-types.ts';
import type { Asset, OriginStatement } from '../../../client/index.ts';
import { type Column, listColumns } from '../../lib/columns.ts';

export interface Disagreement {
  /** Empty for the asset itself. */
  column: string;
  about: string;
  /** The catalog's answer is first. It has no origins if a person wrote it. */
  answers: { value: string; origins: string[]; isInUse: boolean }[];
}

type Described = OriginStatement['asset'];

interface Voice {
  origin: string;
  asset: Described;
  /** By name in lower case. */
  columns: Map<string, Column>;
  /** Whether a column that it leaves out is one that it found missing. Others name only those that they use. */
  listsAll: boolean;
}

interface Question {
  column: string;
  about: string;
  /** Empty or undefined where it says nothing, which is no disagreement. */
  answerOf: (voice: Voice) => string | undefined;
  isSame?: (a: string, b: string) => boolean;
}

/** Where the sources differ from each other, or from what the catalog shows. */
export function findDisagreements(
  asset: Described & Pick<Asset, 'service'>,
  statements: OriginStatement[],
): Disagreement[] {
  const catalog = toVoice('', asset, true);
  const voices = statements.map(({ origin, evidence, asset }) =>
    toVoice(origin, asset, evidence === 'inspected'),
  );
  const existence: Question = {
    column: '',
    about: 'Whether it exists',
    answerOf: ({ asset }) => (asset.is_deleted ? 'Gone' : 'Exists'),
  };
  const live = voices.filter(({ asset }) => !asset.is_deleted);
  const names = new Map(
    [...live, catalog].flatMap(({ columns }) => [...columns].map(([key, { name }]) => [key, name])),
  );
  const labels = new Set(live.flatMap(({ asset }) => Object.keys(asset.labels)));
  const questions: Question[] = [
    { column: '', about: 'Description', answerOf: ({ asset }) => asset.description.trim() },
    ...[...labels].map(
      (name): Question => ({
        column: '',
        about: `The label ${name}`,
        answerOf: ({ asset }) => (Object.hasOwn(asset.labels, name) ? asset.labels[name] : undefined),
      }),
    ),
    ...[...names].flatMap(([key, name]) => aboutColumn(key, name, asset.service)),
  ];
  return [
    ask(existence, catalog, voices),
    ...questions.map((question) => ask(question, catalog, live)),
  ].filter(({ answers }) => answers.length > 1);
}

function toVoice(origin: string, asset: Described, listsAll: boolean): Voice {
  const columns = new Map(listColumns(asset.data).map((column) => [column.name.toLowerCase(), column]));
  return { origin, asset, columns, listsAll: listsAll && (columns.size > 0 || origin === '') };
}

function aboutColumn(key: string, column: string, service: string): Question[] {
  const existence = ({ columns, listsAll }: Voice) =>
    columns.has(key) ? 'Exists' : listsAll ? 'No such column' : '';
  function nullability({ columns }: Voice) {
    const isNullable = columns.get(key)?.isNullable;
    return isNullable === undefined ? '' : isNullable ? 'nullable' : 'not null';
  }
  return [
    { column, about: 'Whether it exists', answerOf: existence },
    {
      column,
      about: 'Type',
      answerOf: ({ columns }) => columns.get(key)?.dataType,
      isSame: (a, b) =>
        isSameType(a, b, service) || isVaguerType(a, b, service) || isVaguerType(b, a, service),
    },
    { column, about: 'Nullability', answerOf: nullability },
    { column, about: 'Description', answerOf: ({ columns }) => columns.get(key)?.description.trim() },
  ];
}

function ask(
  { column, about, answerOf, isSame = Object.is }: Question,
  catalog: Voice,
  voices: Voice[],
): Disagreement {
  const shown = answerOf(catalog);
  const answers: Disagreement['answers'] = shown ? [{ value: shown, origins: [], isInUse: true }] : [];
  for (const voice of voices) {
    const value = answerOf(voice);
    if (!value) continue;
    const same = answers.find((answer) => isSame(answer.value, value));
    if (same) same.origins.push(voice.origin);
    else answers.push({ value, origins: [voice.origin], isInUse: false });
  }
  return { column, about, answers };
}
