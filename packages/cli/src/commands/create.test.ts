import { readdirSync, readFileSync } from 'node:fs'
import { join } from 'node:path'
import { expect, test } from 'vitest'
import { runCommand } from '../../test/command.js'
import { createFolder } from '../../test/project.js'

test.each([
  [[], 'Name a folder'],
  [['app'], 'app is not empty'],
  [['.'], '. is not empty'],
  [['app/README.md'], 'is a file'],
])('create %j changes nothing, and says why', async (args, message) => {
  const folder = createFolder({ 'app/README.md': 'Mine' })
  expect((await runCommand(folder, ['create', ...args])).error).toContain(message)
  expect(readdirSync(folder, { recursive: true })).toEqual(['app', join('app', 'README.md')])
  expect(readFileSync(join(folder, 'app/README.md'), 'utf8')).toBe('Mine')
})
