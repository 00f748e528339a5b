import { inject } from 'vitest'
import { test } from '../support/browser'
import { checkRouter, routers } from '../support/routers'

test.for(routers)(
  '/%s hydrates cleanly, from HTML with public values and no private one',
  async (router, { page }) => {
    await checkRouter(page, `${inject('appUrl')}/${router}/`)
  },
)
