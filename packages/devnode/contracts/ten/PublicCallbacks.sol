// SPDX-License-Identifier: MIT
pragma solidity ^0.8.20;

import {ICallbackRefundReceiver} from "@shieldkit/solidity/contracts/ten/ICallbackRefundReceiver.sol";
import {IPublicCallbacks} from "@shieldkit/solidity/contracts/ten/IPublicCallbacks.sol";

/// No callback can stop the queue, whatever it burns or returns. Its calldata is private, so
/// nothing here has a getter.
contract PublicCallbacks is IPublicCallbacks {
    struct Callback {
        address owner;
        uint64 blockNumber;
        uint256 value;
        uint256 fee;
        bytes data;
    }

    /// The most that one callback may take, bookkeeping included. A block's callbacks share 2^24.
    uint256 private constant TURN_GAS = 16_000_000;
    uint256 private constant PAYMENT_GAS = 45_000;
    uint256 private constant MAX_BYTES = 32_768;

    mapping(uint256 => Callback) private callbacks;
    uint256 private registered;
    uint256 private executed;

    modifier onlyOwner(uint256 id) {
        require(callbacks[id].owner == msg.sender, "Not a callback of the caller");
        _;
    }

    function register(bytes calldata data) external payable returns (uint256 id) {
        uint256 fee = block.basefee == 0 ? 1 : block.basefee;
        require(msg.value / fee > 21_000, "The value must buy over 21000 gas at the base fee");
        require(data.length <= MAX_BYTES, "A callback may have 32768 bytes");
        id = registered++;
        callbacks[id] = Callback(msg.sender, uint64(block.number), msg.value, fee, data);
        emit CallbackRegistered(id);
    }

    function reattemptCallback(uint256 id) external onlyOwner(id) {
        require(id < executed && block.number > callbacks[id].blockNumber, "Reattempt in a later block");
        bytes memory data = callbacks[id].data;
        delete callbacks[id];
        require(invoke(msg.sender, gasleft(), 0, data), "The callback failed again");
    }

    function removeCallback(uint256 id) external onlyOwner(id) {
        delete callbacks[id];
    }

    /// Runs the queue in order. What does not fit waits for the next block with a transaction.
    function executeNextCallbacks() external {
        runQueue(TURN_GAS);
    }

    /// For when that takes longer than a shared node allows. With no gas, each callback fails, is
    /// refunded and can be reattempted.
    function failNextCallbacks() external {
        runQueue(0);
    }

    function runQueue(uint256 mostGas) private {
        require(uint160(msg.sender) == uint160(address(this)) - 1, "Only the network runs callbacks");
        while (executed < registered && gasleft() > 50_000) {
            uint256 id = executed;
            Callback storage callback = callbacks[id];
            if (callback.owner != address(0)) {
                uint256 bookkeeping = 200_000 + 200 * callback.data.length;
                uint256 allowance = min(callback.value / callback.fee, min(mostGas, TURN_GAS - bookkeeping));
                if (gasleft() < allowance + allowance / 63 + bookkeeping) return;
                execute(id, callback, allowance);
            }
            executed = id + 1;
        }
    }

    function execute(uint256 id, Callback memory callback, uint256 allowance) private {
        uint256 gasBefore = gasleft();
        bool succeeded = invoke(callback.owner, allowance, 0, callback.data);
        uint256 gasAfter = gasleft();
        if (succeeded) delete callbacks[id];

        uint256 bought = callback.value / callback.fee;
        uint256 refund = (bought - min(bought, gasBefore - gasAfter)) * callback.fee;
        bytes memory notice = abi.encodeCall(ICallbackRefundReceiver.handleRefund, (id));
        if (!invoke(callback.owner, PAYMENT_GAS, refund, notice)) refund = 0;
        invoke(block.coinbase, PAYMENT_GAS, callback.value - refund, "");
        emit CallbackExecuted(id, gasBefore, gasAfter);
    }

    /// Solidity's own call would copy the answer, at this contract's cost.
    function invoke(address to, uint256 gasLimit, uint256 value, bytes memory data)
        private
        returns (bool succeeded)
    {
        assembly ("memory-safe") {
            succeeded := call(gasLimit, to, value, add(data, 32), mload(data), 0, 0)
        }
    }

    function min(uint256 a, uint256 b) private pure returns (uint256) {
        return a < b ? a : b;
    }
}
