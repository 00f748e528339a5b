// Writes a tarball of each built package, to the folder given as an argument or else to the root.
import { mkdtempSync, rmSync } from 'node:fs'
import { tmpdir } from 'node:os'
import { join, resolve } from 'node:path'
import { npm, root } from './setup.mjs'
import { stage } from './stage.mjs'
import { packages } from './workspace.mjs'

const destination = resolve(process.argv[2] ?? root)
const staging = mkdtempSync(join(tmpdir(), 'shieldkit-pack-'))
process.on('exit', () => rmSync(staging, { recursive: true, force: true }))

for (const each of packages) stage(each, join(staging, each.name))
const folders = packages.map(({ name }) => join(staging, name))
npm('pack', ...folders, '--pack-destination', destination, '--loglevel=warn')
