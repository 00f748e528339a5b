// SPDX-License-Identifier: MIT
pragma solidity ^0.8.24;

import {Sealed} from "../../contracts/events/Sealed.sol";

/// Tells one account a value, in each way that `Sealed` has.
contract Dealer {
    event Dealt(address indexed player, bytes card);
    event Told(bytes whole, bytes signed, bytes flag, bytes account, bytes word);
    event Sent(bytes message);

    function deal(address player, suint8 card) external {
        emit Dealt(player, Sealed.seal(player, card));
    }

    function tell(address to, suint256 whole, sint16 signed, sbool flag, saddress account, sbytes32 word) external {
        emit Told(
            Sealed.seal(to, whole),
            Sealed.seal(to, signed),
            Sealed.seal(to, flag),
            Sealed.seal(to, account),
            Sealed.seal(to, word)
        );
    }

    /// Seals the first `length` bytes, so that calldata is the same size for any length. It also
    /// returns the gas that sealing took.
    function send(address to, bytes memory encoded, uint256 length, uint256 size) external returns (uint256 gas) {
        assembly {
            mstore(encoded, length)
        }
        gas = gasleft();
        emit Sent(Sealed.seal(to, encoded, size));
        gas -= gasleft();
    }
}
