import { runSolc, type SolcMessage, tooManyWarnings } from './solc.js'

const memorySafeComment = /(?<=\/\/\/[ \t]*|\*[ \t]*)@solidity memory-safe-assembly/g

/**
 * solc stops at 256 warnings, and forge-std alone has more, all about one deprecated comment. So
 * when the limit is hit, this checks the sources again without those comments, and adds what the
 * limit hid.
 */
export function withHiddenWarnings(
  messages: SolcMessage[],
  units: { name: string; text: string }[],
  remappings: string[],
): SolcMessage[] {
  const shown = messages.filter(({ errorCode }) => errorCode !== tooManyWarnings)
  if (shown.length === messages.length) return messages
  const quiet = units.map(({ name, text }) => {
    return { name, text: text.replace(memorySafeComment, (comment) => ' '.repeat(comment.length)) }
  })
  const { errors } = runSolc(quiet, { remappings, outputSelection: { '*': { '*': ['abi'] } } })
  return [...shown, ...errors.filter(({ severity }) => severity === 'warning')]
}
