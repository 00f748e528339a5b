import { listHostCheatcodes } from '../host/index.js'
import type { Cheatcode } from '../vm/cheatcode.js'
import { accountCheatcodes } from './accounts.js'
import { blockCheatcodes } from './block.js'
import { controlCheatcodes } from './control.js'
import { deployCodeCheatcodes } from './deployCode.js'
import { expectCallCheatcodes } from './expectCall.js'
import { expectEmitCheatcodes } from './expectEmit.js'
import { expectRevertCheatcodes } from './expectRevert.js'
import { gasCheatcodes } from './gas.js'
import { mockCheatcodes } from './mocks.js'
import { prankCheatcodes } from './pranks.js'
import { randomCheatcodes } from './random.js'
import { recordCheatcodes } from './records.js'

/** What cheatcodes know of the project. */
export type CheatcodeOptions = {
  root: string
  /** The profile in `foundry.toml`, as parsed. It is empty if there is no such file. */
  settings: Record<string, unknown>
  /** If given, files are written here, by their real paths, and not to the disk. */
  heldWrites?: Map<string, Buffer> | undefined
}

/** The cheatcodes of both tests and scripts. Of two with one signature, the later is used. */
export function listCheatcodes(options: CheatcodeOptions): Cheatcode[] {
  return [
    ...accountCheatcodes,
    ...blockCheatcodes,
    ...controlCheatcodes,
    ...deployCodeCheatcodes,
    ...expectCallCheatcodes,
    ...expectEmitCheatcodes,
    ...expectRevertCheatcodes,
    ...gasCheatcodes,
    ...mockCheatcodes,
    ...prankCheatcodes,
    ...randomCheatcodes,
    ...recordCheatcodes,
    ...listHostCheatcodes(options),
  ]
}
