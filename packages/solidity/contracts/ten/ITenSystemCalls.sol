// SPDX-License-Identifier: MIT
pragma solidity ^0.8.0;

/// TEN's randomness and clock. Its address is `TenSystemCalls` in the node's `ten_config`.
interface ITenSystemCalls {
    /// A new number on each call, which nobody knows before the transaction runs. A caller can
    /// still revert on one that it dislikes, so draw a bet's outcome in a callback.
    function getRandomNumber() external returns (uint256);

    /// When the transaction reached the sequencer, in milliseconds. In a call or an estimate it
    /// is noise.
    function getTransactionTimestamp() external view returns (uint256);
}
