// @ts-check
// The browser's time zone as the POSIX rule that the device takes.

const MINUTE_MS = 60_000;
const DAY_MS = 24 * 60 * MINUTE_MS;

// The days of the week fall on every date within this many years.
const YEARS = 12;

/** Minutes west of UTC. @param {number} time */
const offsetAt = time => new Date(time).getTimezoneOffset();

/** @param {number} minutes */
function span(minutes) {
  const size = Math.abs(minutes);
  return `${minutes < 0 ? '-' : ''}${Math.floor(size / 60)}${size % 60 ? `:${`${size % 60}`.padStart(2, '0')}` : ''}`;
}

/** Each change of offset in a year, with the local time just before it as if that were UTC. @param {number} year */
function changesIn(year) {
  const changes = [];
  for (let day = Date.UTC(year, 0); day < Date.UTC(year + 1, 0); day += DAY_MS) {
    const [before, after] = [offsetAt(day), offsetAt(day + DAY_MS)];
    let time = day;
    while (before !== after && offsetAt(time) === before) time += 15 * MINUTE_MS;
    if (before !== after) changes.push({ before, after, local: time - before * MINUTE_MS });
  }
  return changes.sort((one, other) => one.after - other.after);
}

/** The ways to write a local time, which may count from a day or two before or after. @param {number} local */
const rulesFor = local =>
  [0, 1, -1, 2].flatMap(days => {
    const date = new Date(local - days * DAY_MS);
    const isLast = new Date(date.getTime() + 7 * DAY_MS).getUTCMonth() !== date.getUTCMonth();
    const time = span(days * 24 * 60 + date.getUTCHours() * 60 + date.getUTCMinutes());
    return [...(isLast ? [5] : []), Math.ceil(date.getUTCDate() / 7)].map(week => `M${date.getUTCMonth() + 1}.${week}.${date.getUTCDay()}/${time}`);
  });

export function ownZone(now = Date.now()) {
  const years = Array.from({ length: YEARS }, (_, ahead) => changesIn(new Date(now).getUTCFullYear() + 1 + ahead));
  if (years.some(changes => changes.length !== 2)) return `STD${span(offsetAt(now))}`;
  const dates = [0, 1].map(which => {
    const rules = years.map(changes => rulesFor(changes[which].local));
    return rules[0].find(rule => rules.every(others => others.includes(rule))) ?? rules[0][0];
  });
  return `STD${span(years[0][0].before)}DST${span(years[0][0].after)},${dates}`;
}
