// SPDX-License-Identifier: MIT
pragma solidity ^0.8.24;

/// Many calls in one, with the interface that clients expect at Multicall3's address.
/// Each target sees this contract as its caller, in a signed read too.
contract Multicall3 {
    struct Call { address target; bytes callData; }
    struct Call3 { address target; bool allowFailure; bytes callData; }
    struct Call3Value { address target; bool allowFailure; uint256 value; bytes callData; }
    struct Result { bool success; bytes returnData; }

    function aggregate3(Call3[] calldata calls) external payable returns (Result[] memory results) {
        results = new Result[](calls.length);
        for (uint256 at; at < calls.length; at++) {
            results[at] = attempt(calls[at].target, 0, calls[at].callData, calls[at].allowFailure);
        }
    }

    function aggregate3Value(Call3Value[] calldata calls) external payable returns (Result[] memory results) {
        results = new Result[](calls.length);
        uint256 total;
        for (uint256 at; at < calls.length; at++) {
            Call3Value calldata next = calls[at];
            total += next.value;
            results[at] = attempt(next.target, next.value, next.callData, next.allowFailure);
        }
        require(total == msg.value, "Multicall3: value mismatch");
    }

    function tryAggregate(bool mustSucceed, Call[] calldata calls) public payable returns (Result[] memory results) {
        results = new Result[](calls.length);
        for (uint256 at; at < calls.length; at++) {
            results[at] = attempt(calls[at].target, 0, calls[at].callData, !mustSucceed);
        }
    }

    function aggregate(Call[] calldata calls) external payable returns (uint256, bytes[] memory outputs) {
        Result[] memory results = tryAggregate(true, calls);
        outputs = new bytes[](results.length);
        for (uint256 at; at < results.length; at++) outputs[at] = results[at].returnData;
        return (block.number, outputs);
    }

    function tryBlockAndAggregate(bool mustSucceed, Call[] calldata calls)
        public
        payable
        returns (uint256, bytes32, Result[] memory)
    {
        return (block.number, blockhash(block.number), tryAggregate(mustSucceed, calls));
    }

    function blockAndAggregate(Call[] calldata calls) external payable returns (uint256, bytes32, Result[] memory) {
        return tryBlockAndAggregate(true, calls);
    }

    function getBasefee() external view returns (uint256) { return block.basefee; }
    function getBlockHash(uint256 number) external view returns (bytes32) { return blockhash(number); }
    function getBlockNumber() external view returns (uint256) { return block.number; }
    function getChainId() external view returns (uint256) { return block.chainid; }
    function getCurrentBlockCoinbase() external view returns (address) { return block.coinbase; }
    function getCurrentBlockDifficulty() external view returns (uint256) { return block.prevrandao; }
    function getCurrentBlockGasLimit() external view returns (uint256) { return block.gaslimit; }
    function getCurrentBlockTimestamp() external view returns (uint256) { return block.timestamp; }
    function getEthBalance(address account) external view returns (uint256) { return account.balance; }

    function getLastBlockHash() external view returns (bytes32) {
        return block.number == 0 ? bytes32(0) : blockhash(block.number - 1);
    }

    function attempt(address target, uint256 value, bytes calldata data, bool mayFail)
        private
        returns (Result memory result)
    {
        (result.success, result.returnData) = target.call{value: value}(data);
        require(result.success || mayFail, "Multicall3: call failed");
    }
}
