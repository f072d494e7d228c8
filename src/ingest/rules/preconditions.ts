import { describeAsset } from '../../model/identity.ts';
import { formatVersion } from '../../model/version-number.ts';
import { preconditionFailed } from '../../platform/errors.ts';
import type { AssetHead } from '../../store/rows.ts';
import type { Change } from '../change.ts';

export function checkVersion({ identity, ifVersion }: Change, asset: AssetHead | undefined): void {
  if (!ifVersion) return;
  const name = describeAsset(identity);
  if (!asset || (ifVersion === 'any' && asset.is_deleted)) {
    throw preconditionFailed(`${name} does not exist; leave out If-Match and if_version to create it`);
  }
  if (ifVersion !== 'any' && !ifVersion.includes(asset.version)) {
    const version = formatVersion(asset.version);
    throw preconditionFailed(
      `${name} is at version ${version}, which If-Match or if_version does not name; read it again`,
    );
  }
}
