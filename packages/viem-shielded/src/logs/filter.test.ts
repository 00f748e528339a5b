import { numberToHex, pad } from 'viem'
import { expect, test } from 'vitest'
import { applyQuery } from './filter.js'

const log = (block, address = '0xaa', topics = ['0x01', '0x02']) => ({
  blockNumber: numberToHex(block),
  blockHash: pad(numberToHex(block)),
  transactionHash: '0x77',
  logIndex: '0x0',
  address,
  topics,
})
const answer = [log(1), log(2), log(2), log(3, '0xbb'), log(4, '0xaa', ['0x03'])]

test.each([
  [{}, [1, 2, 3, 4]],
  [{ fromBlock: '0x2', toBlock: '0x3' }, [2, 3]],
  [{ fromBlock: 'earliest', toBlock: 'latest' }, [1, 2, 3, 4]],
  [{ blockHash: pad('0x02') }, [2]],
  [{ address: '0xAA' }, [1, 2, 4]],
  [{ address: [], topics: [null, '0x02'] }, [1, 2, 3]],
  [{ address: ['0xaa', '0xcc'], topics: [['0x03', '0x04']] }, [4]],
])('of an unfiltered answer with a repeat, %j keeps the blocks %j', (query, blocks) => {
  expect(applyQuery(answer, query).map(({ blockNumber }) => Number(blockNumber))).toEqual(blocks)
})
