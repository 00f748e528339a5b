// SPDX-License-Identifier: MIT
pragma solidity ^0.8.24;

import {SignIn} from "@shieldkit/solidity/contracts/auth/SignIn.sol";

/// Keeps a secret number and a stake for each player.
abstract contract Seats is SignIn {
    mapping(address => suint256) private numbers;
    mapping(address => uint256) public stakes;

    function put(suint256 number) external {
        numbers[_msgSender()] = number;
    }

    function stake(bytes calldata) external payable {
        stakes[_msgSender()] += msg.value;
    }

    function cashOut() external {
        address player = _msgSender();
        uint256 amount = stakes[player];
        stakes[player] = 0;
        (bool isPaid,) = player.call{value: amount}("");
        require(isPaid, "NOT_PAID");
    }

    function mine() external view returns (uint256) {
        return uint256(numbers[_viewer()]);
    }

    function viewer() external view returns (address) {
        return _viewer();
    }

    function sender() external view returns (address) {
        return _msgSender();
    }
}

contract Table is Seats {
    address private immutable lobby;

    constructor(address lobby_) {
        lobby = lobby_;
    }

    function signInScope() public view override returns (address) {
        return lobby;
    }
}

contract Lobby is Seats {
    mapping(address => bool) public isTable;
    address public newest;

    function open() external returns (Table table) {
        table = new Table(address(this));
        isTable[address(table)] = true;
        newest = address(table);
    }
}
