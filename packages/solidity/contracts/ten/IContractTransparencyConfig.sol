// SPDX-License-Identifier: MIT
pragma solidity ^0.8.0;

/// Tells TEN who may see a contract's storage and events.
interface IContractTransparencyConfig {
    /// Who an event is shown to: the account in an indexed argument, `tx.origin`, or all.
    enum Field {
        TOPIC1,
        TOPIC2,
        TOPIC3,
        SENDER,
        EVERYONE
    }

    /// A transparent contract has public storage and events, as on Ethereum.
    enum ContractCfg {
        TRANSPARENT,
        PRIVATE
    }

    /// An empty `visibleTo`, or `SENDER` alone, leaves the event to the default rules.
    struct EventLogConfig {
        bytes32 eventSignature;
        Field[] visibleTo;
    }

    struct VisibilityConfig {
        ContractCfg contractCfg;
        EventLogConfig[] eventLogConfigs;
    }

    /// Asked once, after the creating transaction, with what gas that has left, up to 200,000.
    function visibilityRules() external pure returns (VisibilityConfig memory);
}
