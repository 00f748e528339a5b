// SPDX-License-Identifier: MIT
// Part of the lean forge-std of Shieldkit.
pragma solidity ^0.8.13;

import {ScriptBase} from "./Base.sol";
import {console} from "./console.sol";
import {console2} from "./console2.sol";
import {StdCheatsSafe} from "./StdCheats.sol";
import {stdJson} from "./StdJson.sol";
import {stdMath} from "./StdMath.sol";
import {StdUtils} from "./StdUtils.sol";
import {VmSafe} from "./Vm.sol";

abstract contract Script is ScriptBase, StdCheatsSafe, StdUtils {
    bool public constant IS_SCRIPT = true;
}
