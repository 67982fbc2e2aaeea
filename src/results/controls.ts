/**
 * Spells out, as JSON would, the characters by which a user's text could steer a terminal. Tabs and line ends stay.
 * JSON keeps its meaning, and texts that differed still differ.
 */
export const escapeControls = (text: string): string =>
  text.replace(
    /(?![\t\n]|\r\n)[\p{Cc}\u202a-\u202e\u2066-\u2069]/gu,
    (char) => `\\u${char.charCodeAt(0).toString(16).padStart(4, "0")}`,
  );
