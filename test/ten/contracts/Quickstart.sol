// SPDX-License-Identifier: MIT
pragma solidity ^0.8.20;

import {IContractTransparencyConfig} from "@shieldkit/solidity/contracts/ten/IContractTransparencyConfig.sol";

// The five steps of TEN's quickstart: a number for each account, more private at each step.

contract PublicVariable {
    mapping(address => uint256) public storedValues;

    function storeValue(uint256 value) external {
        storedValues[tx.origin] = value;
    }
}

contract OpenGetter {
    mapping(address => uint256) private numbers;

    function storeValue(uint256 value) public virtual {
        numbers[tx.origin] = value;
    }

    function getValue(address account) public view virtual returns (uint256) {
        return numbers[account];
    }
}

contract GuardedGetter is OpenGetter {
    function getValue(address account) public view override returns (uint256) {
        require(account == tx.origin, "Not authorized!");
        return super.getValue(account);
    }
}

contract DefaultEvents is GuardedGetter {
    event DataChanged(address indexed account, uint256 newValue);
    event MilestoneReached(uint256 noStoredValues);

    uint256 private calls;

    function storeValue(uint256 value) public override {
        super.storeValue(value);
        emit DataChanged(tx.origin, value);
        if (++calls % 2 == 0) emit MilestoneReached(calls);
    }
}

contract ConfiguredEvents is DefaultEvents, IContractTransparencyConfig {
    /// Names another account, so that TOPIC1 and SENDER differ.
    function tell(address account, uint256 value) external {
        emit DataChanged(account, value);
    }

    function visibilityRules() external pure returns (VisibilityConfig memory rules) {
        rules = VisibilityConfig(ContractCfg.PRIVATE, new EventLogConfig[](2));
        rules.eventLogConfigs[0] = EventLogConfig(DataChanged.selector, new Field[](2));
        rules.eventLogConfigs[0].visibleTo[0] = Field.TOPIC1;
        rules.eventLogConfigs[0].visibleTo[1] = Field.SENDER;
        rules.eventLogConfigs[1] = EventLogConfig(MilestoneReached.selector, new Field[](1));
        rules.eventLogConfigs[1].visibleTo[0] = Field.EVERYONE;
    }
}

contract Transparent is DefaultEvents, IContractTransparencyConfig {
    function touch() external {}

    function visibilityRules() external pure returns (VisibilityConfig memory rules) {
        rules.contractCfg = ContractCfg.TRANSPARENT;
    }
}
