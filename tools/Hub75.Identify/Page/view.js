// @ts-check
// What the tool sends: Hub75.Cli/Identifying/Session.cs and Questions/Question.cs, as JSON.

/**
 * @typedef {{ width: number, height: number, leds: string }} LedImage
 * @typedef {{ title: string, cause: string, cure: string }} Finding
 * @typedef {{ stage: string, progress: number, topic: string, text: string, hint: ?string, notice: ?string, obstacle: ?Finding, findings: Finding[] }} Asked
 * @typedef {Asked & { kind: 'numbers', fields: { label: string, least: number, most: number, value: number }[] }} NumbersQuestion
 * @typedef {Asked & { kind: 'choice', choices: { label: string, picture: ?LedImage, color: ?string }[] }} ChoiceQuestion
 * @typedef {{ left: number, top: number, columns: number, rows: number, barWidth: number, barHeight: number }} BarGrid
 * @typedef {Asked & { kind: 'bars', known: LedImage, grid: BarGrid, colors: string[] }} BarsQuestion
 * @typedef {Asked & { kind: 'place', placed: LedImage, panel: LedImage, areas: number[][], rotation: number }} PlaceQuestion
 * @typedef {Asked & { kind: 'rows', width: number, height: number, areColumns: boolean }} RowsQuestion
 * @typedef {Asked & { kind: 'text', label: string, suggestions: string[], skip: string, mostCharacters: number }} TextQuestion
 * @typedef {NumbersQuestion | TextQuestion | ChoiceQuestion | RowsQuestion | BarsQuestion | PlaceQuestion} Question
 * @typedef {{ config: string, findings: Finding[] }} Solution
 * @typedef {{
 *   step: number, answered: number, question: ?Question, solution: ?Solution, path: ?string, backupPath: ?string,
 *   isStored: boolean, isOver: boolean, trouble: ?string }} View
 * @typedef {(values: number[]) => void} Answer
 */

export const STAGES = ['Size', 'Signals', 'Rows', 'Clock', 'Wiring', 'Wall', 'Confirm'];
