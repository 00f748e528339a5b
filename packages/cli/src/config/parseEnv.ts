import { CliError } from '../runtime/errors.js'

const blank = /[^\S\n]*/.source
const value = /"((?:\\.|[^"\\])*)"|'([^']*)'|`([^`]*)`|(?!["'`\s])([^\n]*?)|/.source
const comment = /(?:(?<=^|\s|["'`])#[^\n]*)?/.source
const assignment = `(?:export[^\\S\\n]+)?([\\w.-]+)${blank}(?:=|:(?=\\s))${blank}(?!#(?<=\\s#))(?:${value})`
const empty = `(?:export[^\\S\\n]+)?([\\w.-]+)${blank}=`
const line = new RegExp(`${blank}(?:${assignment}|${empty})?${blank}${comment}(?:\\n|$)`, 'sy')

/**
 * Reads a `.env` file as forge does: `$NAME` and `${NAME}` are filled in, except in single quotes.
 * Node's own parser is not used, as it loses the variable after an indented comment or line.
 */
export function parseEnv(
  text: string,
  file: string,
  outer: Record<string, string | undefined>,
): Map<string, string> {
  const variables = new Map<string, string>()
  const expand = (raw: string, escapes: RegExp) =>
    raw.replace(/\\(.)|\$\{(\w+)\}|\$([A-Za-z_]\w*)/gs, (whole, escaped, braced, bare) => {
      if (escaped) return escapes.test(escaped) ? escaped.replace('n', '\n') : whole
      const name = braced ?? bare
      return (Object.hasOwn(outer, name) ? outer[name] : variables.get(name)) ?? ''
    })
  for (let at = 0; at < text.length; at = line.lastIndex) {
    line.lastIndex = at
    const match = line.exec(text)
    // The line is not quoted, as it may hold a key.
    if (!match)
      throw new CliError(
        `Line ${text.slice(0, at).split('\n').length} of ${file} is not NAME=value, or lacks a closing quote. Mend it, or start it with #.`,
      )
    const [, name, double, single, ticked, bare = '', emptyName] = match
    const expanded = double === undefined ? expand(bare, /\$/) : expand(double, /[n"$\\]/)
    if (name ?? emptyName) variables.set(name ?? emptyName ?? '', single ?? ticked ?? expanded)
  }
  return variables
}
