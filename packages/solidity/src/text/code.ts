/** A range of a source, in UTF-8 bytes. */
export type Span = { start: number; end: number }

/** Rewritten source: new text, and spans of the old text that are kept. */
export type Code = readonly (string | Span)[]

export type Edit = Span & { code: Code }

/** Rewritten text, with a map from its offsets to those of the original. */
export type Rewritten = { text: string; origin: (offset: number) => number }

export function code(strings: TemplateStringsArray, ...parts: (string | Code)[]): Code {
  return strings.flatMap((text, index) => [text, parts[index] ?? []].flat())
}

export function joinCode(parts: Code[]): Code {
  return parts.flatMap((part, index) => (index === 0 ? part : [', ', ...part]))
}

/** The span with the edits applied. Edits lie inside it and don't overlap. */
export function splice(span: Span, edits: Edit[]): Code {
  const pieces: (string | Span)[] = []
  let start = span.start
  for (const edit of edits.toSorted((a, b) => a.start - b.start)) {
    pieces.push({ start, end: edit.start }, ...edit.code)
    start = edit.end
  }
  return [...pieces, { start, end: span.end }]
}

/** An offset in inserted text maps to where its edit began in the original. */
function assemble(source: string, pieces: Code): Rewritten {
  const anchors: { at: number; from: Span }[] = []
  let text = ''
  for (const piece of pieces) {
    if (typeof piece !== 'string') anchors.push({ at: text.length, from: piece })
    text += typeof piece === 'string' ? piece : source.slice(piece.start, piece.end)
  }
  const origin = (offset: number): number => {
    const anchor = anchors.findLast(({ at }) => at <= offset)
    return anchor ? Math.min(anchor.from.start + offset - anchor.at, anchor.from.end) : 0
  }
  return { text, origin }
}

export function rewrite(source: string, edits: Edit[], appendix = ''): Rewritten {
  return assemble(source, [...splice({ start: 0, end: source.length }, edits), appendix])
}
