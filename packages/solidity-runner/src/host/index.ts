import type { CheatcodeOptions } from '../cheatcodes/index.js'
import type { Cheatcode } from '../vm/cheatcode.js'
import { assertionCheatcodes } from './assertions.js'
import { broadcastCheatcodes } from './broadcast.js'
import { delegationCheatcodes } from './delegations.js'
import { environmentCheatcodes } from './environment.js'
import { listFileCheatcodes } from './files.js'
import { jsonCheatcodes } from './json.js'
import { keyCheatcodes } from './keys.js'
import { stringCheatcodes } from './strings.js'
import { listTomlCheatcodes } from './toml.js'
import { typedJsonCheatcodes } from './typedJson.js'

/** The cheatcodes that work on values, keys and the machine that runs them. */
export function listHostCheatcodes(options: CheatcodeOptions): Cheatcode[] {
  return [
    ...assertionCheatcodes,
    ...broadcastCheatcodes,
    ...delegationCheatcodes,
    ...environmentCheatcodes,
    ...listFileCheatcodes(options),
    ...jsonCheatcodes,
    ...keyCheatcodes,
    ...stringCheatcodes,
    ...typedJsonCheatcodes,
    ...listTomlCheatcodes([...jsonCheatcodes, ...typedJsonCheatcodes]),
  ]
}
