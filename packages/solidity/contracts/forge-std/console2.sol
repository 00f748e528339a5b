// SPDX-License-Identifier: MIT
// Part of the lean forge-std of Shieldkit.
pragma solidity ^0.8.13;

import {console as console2} from "./console.sol";
