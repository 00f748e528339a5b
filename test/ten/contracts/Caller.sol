// SPDX-License-Identifier: MIT
pragma solidity ^0.8.20;

import {ICallbackRefundReceiver} from "@shieldkit/solidity/contracts/ten/ICallbackRefundReceiver.sol";
import {IPublicCallbacks} from "@shieldkit/solidity/contracts/ten/IPublicCallbacks.sol";
import {ITenSystemCalls} from "@shieldkit/solidity/contracts/ten/ITenSystemCalls.sol";

/// Uses the system contracts, and reports all that it sees in public events.
contract Caller is ICallbackRefundReceiver {
    event Drew(uint256 first, uint256 second, uint256 prevrandao, uint256 timestampMs);
    event Ran(uint256 tag, address sender, address origin, uint256 prevrandao, uint256 timestampMs);
    event Refunded(uint256 id, uint256 value);

    ITenSystemCalls private immutable system;
    IPublicCallbacks private immutable callbacks;
    bool private isBroken;
    bool private refusesRefunds;

    constructor(ITenSystemCalls systemCalls, IPublicCallbacks publicCallbacks) {
        system = systemCalls;
        callbacks = publicCallbacks;
    }

    function draw() external {
        uint256 first = system.getRandomNumber();
        emit Drew(first, system.getRandomNumber(), block.prevrandao, system.getTransactionTimestamp());
    }

    function entropy() external view returns (bytes32) {
        return bytes32(block.prevrandao);
    }

    function set(bool broken, bool noRefunds) external {
        isBroken = broken;
        refusesRefunds = noRefunds;
    }

    /// Splits the value among the callbacks.
    function queue(bytes[] calldata calls) external payable {
        for (uint256 i; i < calls.length; i++) callbacks.register{value: msg.value / calls.length}(calls[i]);
    }

    function reattempt(uint256 id) external {
        callbacks.reattemptCallback(id);
    }

    function remove(uint256 id) external {
        (bool removed,) = address(callbacks).call(abi.encodeWithSignature("removeCallback(uint256)", id));
        require(removed);
    }

    function run(uint256 tag) external {
        require(!isBroken || tag != 0);
        emit Ran(tag, msg.sender, tx.origin, block.prevrandao, system.getTransactionTimestamp());
    }

    function callOften() external view {
        for (uint256 i; i < 600; i++) this.entropy();
    }

    function burnAllGas() external pure {
        assembly {
            invalid()
        }
    }

    function handleRefund(uint256 id) external payable {
        require(!refusesRefunds);
        emit Refunded(id, msg.value);
    }
}
