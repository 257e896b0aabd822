//! The command's words for advice. They are here because a released hint or report holds them.

use super::Advice::{self, *};

impl Advice {
    pub(crate) fn as_flag(self) -> Option<&'static str> {
        Some(match self {
            MoreSteps => "--max-steps",
            MoreSize => "--max-size",
            MoreWork => "--max-work",
            MoreNodes => "--max-nodes",
            MoreNets => "--nets",
            Strong => "--strong",
            NormalOrder => "--strategy normal",
            ByName => "use --translation cbn",
            Shuffling => "--calculus shuffling",
            Vsub => "`cbvnet reduce --calculus vsub`",
            After => "--after",
            SmallSteps => "--small-steps",
            Unfold => "--unfold",
            Fold => "--fold",
            Full => "--full prints",
            AllSteps => "--all",
            Json => "--json",
            Flat => "--flat",
            Width => "--width",
            PaperStyle => "--style paper",
            Dot => "`--format dot`",
            Store => "`--format json`",
            Macros => "with --macros FILE",
            MacroFiles => "--macros",
            LongNames => "`--names long`",
            Letters => "`--names letters`",
            Expression => "-e",
            Definitions => "`cbvnet reduce FILE -e TERM`",
            Check => "`cbvnet check`",
            Compare => "`cbvnet compare`",
            Equiv => "`cbvnet equiv`",
            Prove => "`cbvnet proof`",
            Verify => "`cbvnet measure --verify`",
            Normalize => "`cbvnet reduce --strong`",
            NormalizeByName => "`cbvnet reduce --strong --translation cbn`",
            AnyNet => "`net`, `check`, `reduce`, `graph`, `proof`, `type`, `sem` and `equiv`",
        })
    }
}
