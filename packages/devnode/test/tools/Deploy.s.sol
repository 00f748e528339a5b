// SPDX-License-Identifier: MIT
pragma solidity ^0.8.24;

interface Vm {
    function startBroadcast() external;
}

/// Both of its writes cost more, or fail, when they are estimated as the zero address.
contract Ownable {
    address public owner = msg.sender;
    uint256 public number;

    function set(uint256 value) external {
        // A deployment with a salt is owned by the CREATE2 deployer.
        require(msg.sender == owner || owner.code.length > 0, "not the owner");
        number = value;
        (bool isLogged,) = address(0x636F6e736F6c652e6c6f67).staticcall(
            abi.encodeWithSignature("log(string,uint256)", "set to %s", value)
        );
        require(isLogged);
    }
}

contract Deploy {
    function run() external {
        Vm(address(uint160(uint256(keccak256("hevm cheat code"))))).startBroadcast();
        new Ownable{salt: bytes32(uint256(7))}().set(3);
    }
}
