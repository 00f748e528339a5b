// SPDX-License-Identifier: MIT
pragma solidity ^0.8.24;

import {DepositContract} from "@shieldkit/solidity/contracts/predeploys/DepositContract.sol";
import {Directory} from "@shieldkit/solidity/contracts/predeploys/Directory.sol";
import {Intelligence} from "@shieldkit/solidity/contracts/predeploys/Intelligence.sol";

// Only the contracts of this folder are written out.
contract SeismicDeposit is DepositContract {}

contract SeismicDirectory is Directory {}

contract SeismicIntelligence is Intelligence {}
