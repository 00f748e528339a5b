// SPDX-License-Identifier: MIT
pragma solidity ^0.8.24;

import {SRC20} from "@shieldkit/solidity/contracts/token/SRC20.sol";

/// The stablecoin that pays for gas under a profile. The node mints it and takes fees by writing its
/// storage. The constructor never runs: see src/networks/seismic/gasToken.ts.
contract GasToken is SRC20("", "", 0) {}
