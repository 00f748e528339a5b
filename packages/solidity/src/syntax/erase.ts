import type { Source } from '../sources/collectSources.js'
import { type Edit, type Rewritten, rewrite } from '../text/code.js'
import type { Token } from '../text/tokens.js'
import { builtinsName } from './builtins.js'
import { findMarks, type Mark } from './marks.js'

/** A source as stock Solidity: each shielded token is replaced by its plain equivalent. */
export type Erased = Rewritten & {
  name: string
  source: Source
  /** The kind of shielded syntax that was erased at this offset, if any. */
  markAt: (offset: number) => Mark | undefined
}

/** The identifiers to rename before solc reads the source. */
export type Spellings = {
  of: (token: Token) => string | undefined
  /** The aliases of the built-ins that the source calls. */
  builtins: (source: Source) => string[]
}

export function erase(
  source: Source,
  spellings: Spellings,
  standIn: (mark: Mark) => string = (mark) => mark.plain,
): Erased {
  const marks = new Map(findMarks(source.tokens).map((mark) => [mark.start, mark]))
  const edits = source.tokens.flatMap((token): Edit[] => {
    const mark = marks.get(token.start)
    const text = mark ? standIn(mark) : spellings.of(token)
    return text === undefined ? [] : [{ ...token, code: [text] }]
  })
  const builtins = spellings.builtins(source).join(', ')
  const appendix = builtins && `\nimport {${builtins}} from "${builtinsName}";`
  const { text, origin } = rewrite(source.text, [...edits, ...source.importEdits], appendix)
  return { name: source.name, source, text, origin, markAt: (offset) => marks.get(origin(offset)) }
}
