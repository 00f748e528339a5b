// SPDX-License-Identifier: MIT
pragma solidity ^0.8.0;

/// How a contract takes back what its callback did not spend. Without it, the coinbase keeps that.
interface ICallbackRefundReceiver {
    /// Called by `PublicCallbacks` after each callback, failed or not, with 45,000 gas.
    function handleRefund(uint256 callbackId) external payable;
}
