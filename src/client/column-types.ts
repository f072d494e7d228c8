// For the UI, which must not call `int4` and `integer` a disagreement. It is apart from index.ts because it brings
// every warehouse's vocabulary with it.
export { isSameType, isVaguerType } from '../model/types/column-types.ts';
