// Writes C#'s view of every record, enum and constant that a native header marks with "// C#: Name". The C++ compiler
// works out each offset and value, so the header is the only declaration. It needs g++, or CXX:
//   node tools/layouts/generate.mjs > firmware/Hub75.Core/Shared.g.cs
import { execFileSync } from 'node:child_process';
import { mkdtempSync, readFileSync, readdirSync, rmSync, writeFileSync } from 'node:fs';
import { tmpdir } from 'node:os';
import { join } from 'node:path';
import { fileURLToPath } from 'node:url';

const NATIVE = fileURLToPath(new URL('../../native-interop', import.meta.url));
const MARKED = /^(?:(struct|enum class|enum) (\w+)[^\n]*\/\/ C#: (\w+)\n\{\n([^]*?)^\};|constexpr \w+ (\w+) =[^\n]*\/\/ C#: (\w+)$)/gm;

const pascal = name => name.replace(/^k(?=[A-Z])/, '').replace(/(?:^|_)(\w)/g, (_, letter) => letter.toUpperCase());
const names = (body, pattern) => [...body.replace(/ *\/\/.*/g, '').matchAll(pattern)].map(match => match[1]);
const say = (text, value) => value ? `printf("${text}\\n", static_cast<int>(${value}));` : `puts("${text}");`;
const constant = (name, value) => say(`    public const int ${name} = %d;`, value);

function record(type, body) {
  const fields = names(body, /^ {4}(?!static )\w+ (\w+)(?:\[[^;]*\])?;$/gm);
  return [
    `static_assert(std::is_standard_layout_v<${type}> && alignof(${type}) == 4);`,
    ...fields.map(field => `static_assert(offsetof(${type}, ${field}) % 4 == 0);`),
    `static_assert(${fields.map(field => `sizeof(${type}::${field})`).join(' + ')} == sizeof(${type}), "a field was missed");`,
    ...fields.map(field => constant(pascal(field), `offsetof(${type}, ${field}) / 4`)),
    constant('Numbers', `sizeof(${type}) / 4`),
  ];
}

const members = (type, body) => names(body, /^ {4}(\w+)/gm).map(member => say(`    ${pascal(member)} = %d,`, `${type}::${member}`));
const block = (summary, head, lines) => [say(''), say(`/// <summary>${summary}</summary>`), say(`internal ${head}`), say('{'), ...lines, say('}')];

const includes = [], types = [], constants = [];
for (const header of readdirSync(NATIVE, { recursive: true }).map(path => path.replaceAll('\\', '/')).filter(path => path.endsWith('.h')).sort()) {
  const text = readFileSync(join(NATIVE, header), 'utf8').replaceAll('\r', '');
  const space = text.match(/^namespace (\S+)/m)?.[1];
  const found = [...text.matchAll(MARKED)];
  if (found.length !== text.split('// C#: ').length - 1) throw new Error(`${header} marks something that cannot be shared.`);
  includes.push(...found.length > 0 ? [`#include "${header}"`] : []);
  for (const [, kind, type, name, body, value, valueName] of found) {
    if (value) constants.push(constant(valueName, `${space}::${value}`));
    else if (kind === 'struct') types.push(...block(`Places in ${type}, of ${header}.`, `static class ${name}`, record(`${space}::${type}`, body)));
    else types.push(...block(`${type}, of ${header}.`, `enum ${name}`, members(`${space}::${type}`, body)));
  }
}

const folder = mkdtempSync(join(tmpdir(), 'hub75-layouts-'));
try {
  writeFileSync(join(folder, 'print.cpp'), [
    ...includes, '#include <cstddef>', '#include <cstdio>', '#include <type_traits>', 'int main() {',
    say('// Written by tools/layouts/generate.mjs from the headers in native-interop, which explain each name.'),
    say('namespace Hub75.Interop;'), ...block('Single numbers.', 'static class Shared', constants), ...types, '}',
  ].join('\n'));
  execFileSync(process.env.CXX ?? 'g++', ['-std=c++17', `-I${NATIVE}`, join(folder, 'print.cpp'), '-o', join(folder, 'print.exe')], { stdio: 'inherit' });
  process.stdout.write(execFileSync(join(folder, 'print.exe'), { encoding: 'utf8' }).replaceAll('\r', ''));
} finally {
  rmSync(folder, { recursive: true });
}
