// SPDX-License-Identifier: MIT
pragma solidity ^0.8.20;

/// Emits any log.
contract Emitter {
    error Refused(uint256 secret);

    function say(bytes32[] memory t, bytes memory data) public {
        assembly {
            let start := add(data, 32)
            let size := mload(data)
            switch mload(t)
            case 0 { log0(start, size) }
            case 1 { log1(start, size, mload(add(t, 32))) }
            case 2 { log2(start, size, mload(add(t, 32)), mload(add(t, 64))) }
            case 3 { log3(start, size, mload(add(t, 32)), mload(add(t, 64)), mload(add(t, 96))) }
            default { log4(start, size, mload(add(t, 32)), mload(add(t, 64)), mload(add(t, 96)), mload(add(t, 128))) }
        }
    }

    function sayAndRefuse(bytes32[] memory t, uint256 secret) external {
        say(t, "");
        revert Refused(secret);
    }

    function refuseSilently() external pure {
        revert();
    }

    function caller() external view returns (address) {
        return msg.sender;
    }
}

/// Answers `visibilityRules()` with any bytes, after burning some gas, and emits as it is created.
contract Configured is Emitter {
    bytes private answer;
    uint256 private immutable burn;

    constructor(bytes memory rules, uint256 gasToBurn, bytes32[] memory firstLog) {
        answer = rules;
        burn = gasToBurn;
        if (firstLog.length > 0) say(firstLog, "");
    }

    function change(bytes calldata rules) external {
        answer = rules;
    }

    function visibilityRules() external view {
        require(msg.sender == address(0));
        uint256 start = gasleft();
        while (start - gasleft() < burn) {}
        bytes memory rules = answer;
        assembly {
            return(add(rules, 32), mload(rules))
        }
    }
}

contract Factory {
    Configured public child;

    function make(bytes calldata rules) external {
        child = new Configured(rules, 0, new bytes32[](0));
    }
}
