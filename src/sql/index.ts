export { DIALECTS, type Dialect, dialectNamed, type Identifier, storedName } from './dialects.ts';
export { tableName } from './parser/names.ts';
export { parseSql } from './parser/parse.ts';
export { type Assignments, resolveInScope, resolveParsedQuery, resolveQuery } from './resolve.ts';
export type * from './types.ts';
