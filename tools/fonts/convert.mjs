// Writes native-interop/drawing/glyphs.inc from the misc-fixed fonts. It needs Debian's xfonts-base and pcf2bdf:
//   node tools/fonts/convert.mjs > native-interop/drawing/glyphs.inc
import { execFileSync } from 'node:child_process';

const FONTS = ['4x6', '5x7', '6x10', '8x13', '10x20'];

// Latin; Romanian's commas; Greek; Cyrillic; punctuation; the euro, number and trade mark signs; arrows; symbols.
const RANGES = [
  [0x20, 0x7e], [0xa0, 0x17f], [0x218, 0x21b], [0x384, 0x3ce], [0x400, 0x45f], [0x490, 0x4ff], [0x2010, 0x2026],
  [0x20ac, 0x20ac], [0x2116, 0x2116], [0x2122, 0x2122], [0x2190, 0x2195], [0x2639, 0x263c], [0x2660, 0x266b],
];
const BYTES_PER_LINE = 29;

/** The glyphs by their code points, each as rows of 0 and 1. Every glyph of these fonts fills its cell. */
function read(font, width) {
  const text = execFileSync('pcf2bdf', [`/usr/share/fonts/X11/misc/${font}.pcf.gz`], { encoding: 'latin1', maxBuffer: 1 << 24 });
  if (!/^COPYRIGHT "Public domain/m.test(text)) throw new Error(`${font} does not say that it is in the public domain.`);
  const bitsOf = row => parseInt(row, 16).toString(2).padStart(row.length * 4, '0').slice(0, width);
  const glyphs = [...text.matchAll(/^ENCODING (\d+)$[^]*?^BITMAP\n([^]*?)\nENDCHAR/gm)];
  return new Map(glyphs.map(([, code, rows]) => [Number(code), rows.split('\n').map(bitsOf)]));
}

/** An outline as tall as a capital, which leaves the cell's last column free. */
function boxLike(capital, width) {
  const [top, bottom] = [capital.findIndex(row => row.includes('1')), capital.findLastIndex(row => row.includes('1'))];
  const rowAt = y => (y === top || y === bottom ? '1'.repeat(width - 1) : y > top && y < bottom ? `1${'0'.repeat(width - 3)}1` : '');
  return capital.map((_, y) => rowAt(y).padEnd(width, '0'));
}

function table(font) {
  const [width, height] = font.split('x').map(Number);
  const glyphs = read(font, width);
  const box = boxLike(glyphs.get('H'.codePointAt(0)), width);
  const codes = RANGES.flatMap(([first, last]) => Array.from({ length: last - first + 1 }, (_, index) => first + index));
  const bits = [box, ...codes.map(code => glyphs.get(code) ?? box)].map(rows => rows.join(''));
  if (bits.some(glyph => glyph.length !== width * height)) throw new Error(`${font} has a glyph of another size.`);
  const bytes = bits.join('').match(/.{1,8}/g).map(byte => `\\x${parseInt(byte.padEnd(8, '0'), 2).toString(16).padStart(2, '0')}`);
  const lines = bytes.join('').match(new RegExp(`.{1,${4 * BYTES_PER_LINE}}`, 'g'));
  return `{${width}, ${height},\n${lines.map(line => `"${line}"`).join('\n')}},`;
}

const hex = code => `0x${code.toString(16)}`;
console.log(`// Made by tools/fonts/convert.mjs from the X Window System's misc-fixed fonts, which Markus Kuhn and others extended
// to Unicode. They are in the public domain.
constexpr Range kRanges[] = {
${RANGES.map(range => `{${range.map(hex).join(', ')}},`).join('\n')}
};
constexpr Font kFonts[] = {
${FONTS.map(table).join('\n')}
};`);
