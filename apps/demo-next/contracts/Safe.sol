// SPDX-License-Identifier: MIT
pragma solidity ^0.8.24;

import {SignIn} from "@shieldkit/solidity/contracts/auth/SignIn.sol";

/// What the stories of the kit's components read and write. The site does not deploy it.
contract Safe is SignIn {
    mapping(address owner => suint256) private kept;

    function save(suint256 value) external {
        kept[_msgSender()] = value;
    }

    function mine() external view returns (uint256) {
        return uint256(kept[_viewer()]);
    }
}
