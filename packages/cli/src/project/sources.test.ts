import { Window } from 'happy-dom'
import { expect, onTestFinished, test } from 'vitest'
import { problemSource } from './sources.js'

function openPage() {
  const { document, sessionStorage, happyDOM } = new Window()
  onTestFinished(() => happyDOM.close())
  function load(notice) {
    const source = problemSource(notice).replace('export {}', '')
    new Function('document', 'sessionStorage', source)(document, sessionStorage)
  }
  const read = () => [...document.querySelectorAll('pre')].map((each) => each.textContent)
  return { load, read, close: () => document.querySelector('button').click() }
}

test('a problem is shown as text, can be closed, and is back after a reload', () => {
  const { load, read, close } = openPage()
  const problem = { text: '<b>Broken</b>', isProblem: true }
  load(problem)
  load(problem)
  expect(read()).toEqual(['<b>Broken</b>'])
  close()
  expect(read()).toEqual([])
  load(problem)
  expect(read()).toHaveLength(1)
  load(undefined)
  expect(read()).toEqual([])
})

test('news that was closed stays closed, until there is other news', () => {
  const { load, read, close } = openPage()
  load({ text: 'First', isProblem: false })
  close()
  load({ text: 'First', isProblem: false })
  expect(read()).toEqual([])
  load({ text: 'Second', isProblem: false })
  expect(read()).toEqual(['Second'])
})
