import { readFileSync, writeFileSync } from 'node:fs';
import { SETTINGS_DOC, withSettingsTable } from './settings-doc.ts';

writeFileSync(SETTINGS_DOC, withSettingsTable(readFileSync(SETTINGS_DOC, 'utf8')));
