import { mkdtempSync, realpathSync } from 'node:fs'
import { tmpdir } from 'node:os'
import { join } from 'node:path'

export const makeFolder = () => realpathSync(mkdtempSync(join(tmpdir(), 'devnode é ')))
