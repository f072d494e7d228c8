import { describeAsset } from '../../model/identity.ts';
import { formatVersion } from '../../model/version-number.ts';
import { preconditionFailed } from '../../platform/errors.ts';
import { isAmong } from '../../store/etag.ts';
import type { AssetHead } from '../../store/rows.ts';
import type { Change } from '../change.ts';

export function checkVersion({ identity, precondition }: Change, asset: AssetHead | undefined): void {
  if (!precondition) return;
  const { match, noneMatch } = precondition;
  const name = describeAsset(identity);
  if (noneMatch && isAmong(noneMatch, asset))
    throw preconditionFailed(`${name} exists, and If-None-Match rules it out`);
  if (!match || isAmong(match, asset)) return;
  if (!asset || match === 'any') {
    throw preconditionFailed(`${name} does not exist; leave out If-Match and if_version to create it`);
  }
  if (match.some(({ version }) => version === asset.version)) {
    throw preconditionFailed(`the ETag in If-Match is of another asset than ${name} is now; read it again`);
  }
  const version = formatVersion(asset.version);
  throw preconditionFailed(
    `${name} is at version ${version}, which If-Match or if_version does not name; read it again`,
  );
}
