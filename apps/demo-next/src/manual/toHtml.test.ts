import { expect, test } from 'vitest'
import { markdownToHtml } from './toHtml'

test.for([
  ['[a](hooks.md#reads)', '<a href="/manual/hooks/#reads">a</a>'],
  ['[a](docs/hooks.md)', '<a href="/manual/hooks/">a</a>'],
  ['[a](../README.md)', '<a href="/manual/">a</a>'],
  ['[a](../CONTRIBUTING.md)', 'a'],
  ['[a](../packages/react/README.md)', 'a'],
  ['a <b>', 'a &#60;b&#62;'],
])('%s', ([markdown = '', html]) => {
  expect(markdownToHtml(markdown, ['hooks'])).toBe(`<p>${html}</p>\n`)
})

test.for(['tsx', 'sh', 'solidity', ''])('a block of "%s" code stays text', (language) => {
  expect(markdownToHtml(`\`\`\`${language}\n<img src="x">\n\`\`\``, [])).not.toContain('<img')
})
