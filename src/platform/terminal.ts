/** Control characters, line separators, and the marks that reverse the direction of text. */
const UNPRINTABLE = /[\p{Cc}\u2028-\u202e\u2066-\u2069]/gu;

const spellOut = (character: string) => `\\u${character.charCodeAt(0).toString(16).padStart(4, '0')}`;

/** One line that a terminal shows and cannot take for a command. */
export const printable = (text: string) => text.replace(UNPRINTABLE, spellOut);

/** As `printable`, for text whose line breaks are meant. */
export const printableLines = (text: string) => text.split('\n').map(printable).join('\n');
