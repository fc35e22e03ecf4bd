// @ts-check
// Changes values in a config's text. Every comment stays, even one inside a value that goes.

/** @typedef {Record<string, unknown>} Edits A value for each path, such as panel.width. Null removes the key. */
/** @typedef {{ key: string, from: number, start: number, end: number, comma: number, members?: Item[] }} Item Places in the text. */

const TOKEN = /"(?:\\.|[^"\\])*"|(?:\/\/|#)[^\r\n]*|\/\*[^]*?\*\/|[\w.+-]+|[{}[\],:]/g;

/** @param {string} token */
const isComment = token => '/#'.includes(token[0]);

/** @param {string} text */
function rootOf(text) {
  const tokens = [...text.matchAll(TOKEN)].filter(([token]) => !isComment(token));
  let at = 0;

  /** @param {boolean} hasKey @returns {Item} */
  function read(hasKey) {
    const first = tokens[at];
    at += hasKey ? 2 : 0;
    const opener = tokens[at++];
    const members = [];
    if ('{['.includes(opener[0])) {
      while (!'}]'.includes(tokens[at][0])) members.push(read(opener[0] === '{'));
      at++;
    }
    const last = tokens[at - 1];
    return {
      key: first[0].slice(1, -1).trim().toLowerCase(),
      from: first.index,
      start: opener.index,
      end: last.index + last[0].length,
      comma: tokens[at]?.[0] === ',' ? tokens[at++].index : 0,
      members: opener[0] === '{' ? members : undefined,
    };
  }
  return read(false);
}

/** @param {Item} section @param {string} key */
const memberOf = (section, key) => section.members?.find(member => member.key === key.toLowerCase());

/** @param {string} text @param {number} start @param {number} end */
const commentsIn = (text, start, end) => (text.slice(start, end).match(TOKEN) ?? []).filter(isComment).map(comment => `${comment}\n`).join('');

/** @param {string} text @param {Item[]} members @param {Item} member */
function remove(text, members, member) {
  const comments = commentsIn(text, member.from, member.comma || member.end);
  const after = text.slice(member.comma ? member.comma + 1 : member.end);
  const before = text.slice(0, member.from).replace(!comments && /^[\r\n]/.test(after) ? /(\r?\n)?[ \t]*$/ : /[ \t]*$/, '');
  const spare = member.comma ? 0 : members.at(-2)?.comma;
  return (spare ? before.slice(0, spare) + before.slice(spare + 1) : before) + comments + after;
}

/** @param {string} text @param {Item} section @param {string} member @param {number} depth */
function append(text, section, member, depth) {
  const last = section.members?.at(-1);
  const end = text.slice(0, section.end - 1).search(/\s*$/);
  const inside = text.slice(section.start, section.end);
  const lineBreak = /\r\n|\r|\n/.exec(inside)?.[0] ?? (depth === 0 ? '\n' : '');
  const gap = lineBreak ? lineBreak + '  '.repeat(depth + 1) : ' ';

  // Spaces at the end of a comment belong to it.
  const at = end + (/^[ \t]*(?=[\r\n])/.exec(text.slice(end))?.[0].length ?? 0);
  const before = last && !last.comma ? `${text.slice(0, last.end)},${text.slice(last.end, at)}` : text.slice(0, at);
  return before + gap + member + (text[at] === '}' ? ' ' : '') + text.slice(at);
}

/** @param {string} text @param {string[]} keys @param {unknown} value */
function withValue(text, keys, value) {
  /** @param {number} depth @returns {string} */
  const written = depth => (depth < keys.length ? `{ "${keys[depth]}": ${written(depth + 1)} }` : JSON.stringify(value));
  let item = rootOf(text);
  let depth = 0;
  while (depth < keys.length && item.members) {
    const member = memberOf(item, keys[depth]);
    if (!member) return value === null ? text : append(text, item, `"${keys[depth]}": ${written(depth + 1)}`, depth);
    if (++depth === keys.length && value === null) return remove(text, item.members, member);
    item = member;
  }
  return value === null ? text : text.slice(0, item.start) + commentsIn(text, item.start, item.end) + written(depth) + text.slice(item.end);
}

/** @param {string} text A config that the device has taken. @param {Edits} edits */
export const edited = (text, edits) => Object.entries(edits).reduce((sofar, [path, value]) => withValue(sofar, path.split('.'), value), text);

/** The text of a top-level key's value. @param {string} text @param {string} key */
export function textOf(text, key) {
  const member = memberOf(rootOf(text), key);
  return member ? text.slice(member.start, member.end) : 'null';
}
