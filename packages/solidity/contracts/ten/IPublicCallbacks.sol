// SPDX-License-Identifier: MIT
pragma solidity ^0.8.0;

/// Runs calls at the end of the block, where their sender can't revert them. Its address is
/// `PublicCallbacks` in the node's `ten_config`.
interface IPublicCallbacks {
    /// Everyone sees both events, and so the receipts of the transactions that emit them.
    event CallbackRegistered(uint256 callbackId);
    event CallbackExecuted(uint256 callbackId, uint256 gasBefore, uint256 gasAfter);

    /// Queues a call of the sender with `callback` as its calldata. The value buys its gas at the
    /// base fee, and must buy more than 21,000.
    function register(bytes calldata callback) external payable returns (uint256 callbackId);

    /// Runs one of the sender's failed callbacks again, in a later block and on this
    /// transaction's gas. It reverts if the callback does.
    function reattemptCallback(uint256 callbackId) external;
}
