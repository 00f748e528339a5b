// SPDX-License-Identifier: MIT
pragma solidity ^0.8.20;

import {ITenSystemCalls} from "@shieldkit/solidity/contracts/ten/ITenSystemCalls.sol";

contract TenSystemCalls is ITenSystemCalls {
    uint256 private draws;

    function getRandomNumber() external returns (uint256) {
        return uint256(keccak256(abi.encode(draws++, block.prevrandao)));
    }

    /// The last four bytes of `prevrandao` say how long before the block the transaction came.
    function getTransactionTimestamp() external view returns (uint256) {
        int256 earlierBy = int32(uint32(block.prevrandao));
        return uint256(int256(block.timestamp * 1000) - earlierBy);
    }
}
