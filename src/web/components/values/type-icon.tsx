import { Icon, type IconName } from '../icon.tsx';

const ICONS = new Map<string, IconName>([
  ['table', 'table'],
  ['feature_table', 'table'],
  ['topic', 'stream'],
  ['job', 'play'],
  ['query', 'code'],
  ['dashboard', 'chart'],
  ['metric', 'pulse'],
  ['experiment', 'flask'],
]);

export function TypeIcon({ type }: { type: string }) {
  return (
    <span className="type-icon" data-type={type}>
      <Icon name={ICONS.get(type) ?? 'box'} />
    </span>
  );
}
