// SPDX-License-Identifier: MIT
pragma solidity ^0.8.24;

/// Logs each call, so that its logs are the record of what really ran.
contract Tally {
    event Added(uint256 indexed id, uint256 count);
    event Transfer(address indexed from, address indexed to, bytes32 indexed encryptKeyHash, bytes encryptedAmount);

    uint256 public count;

    function add(uint256 id) public {
        emit Added(id, ++count);
    }

    /// The one change that leaves no log, for the hooks' simulation.
    function bump() external {
        ++count;
    }

    function countPlus(uint256 extra) external view returns (uint256) {
        return count + extra;
    }

    function time() external view returns (uint256) {
        return block.timestamp;
    }

    /// As `add`, with the logs of SRC20 payments to oneself: each has two copies for one key.
    function pay(uint256 id, bytes32 keyHash, bytes calldata encryptedAmount, uint256 payments) external {
        add(id);
        for (uint256 i; i < 2 * payments; i++) emit Transfer(msg.sender, msg.sender, keyHash, encryptedAmount);
    }
}
