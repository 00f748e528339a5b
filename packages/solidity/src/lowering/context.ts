import type { Expression } from 'solidity-ast'
import type { Analysis } from '../analysis/Analysis.js'
import type { Node } from '../analysis/ast.js'
import type { Code } from '../text/code.js'
import type { Appendix } from './Appendix.js'
import type { StorageFunctions } from './StorageFunctions.js'

/** What the rewriting of one file works with. */
export type Context = {
  analysis: Analysis
  appendix: Appendix
  functions: StorageFunctions
  /** A node's text with every rewrite in it. Shielded storage gives the value that it holds. */
  render: (node: Node) => Code
  /** A node's rewritten text, where shielded storage gives a reference and not its value. */
  place: (node: Expression) => Code
}
