//! The devices and families that a design can be mapped to.

/// A device, or a family for which there is no place and route.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
#[non_exhaustive]
pub enum Target {
    /// Lattice iCE40 HX8K.
    Ice40Hx8k,
    /// Lattice iCE40 UP5K.
    Ice40Up5k,
    /// Lattice ECP5 85F, speed grade 8.
    Ecp5_85f,
    /// AMD 7 series.
    Xilinx7,
    /// Gowin GW1N.
    Gowin,
}

/// Targets that share their cells.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub(crate) enum Family {
    Ice40,
    Ecp5,
    Xilinx7,
    Gowin,
}

/// What a device holds.
pub(crate) struct Capacity {
    pub luts: u64,
    pub brams: u64,
    pub sprams: u64,
    pub multipliers: u64,
}

impl Target {
    /// Every target.
    pub const ALL: &[Self] =
        &[Self::Ice40Hx8k, Self::Ice40Up5k, Self::Ecp5_85f, Self::Xilinx7, Self::Gowin];

    /// Its name on the command line.
    pub fn name(self) -> &'static str {
        match self {
            Self::Ice40Hx8k => "ice40-hx8k",
            Self::Ice40Up5k => "ice40-up5k",
            Self::Ecp5_85f => "ecp5-85f",
            Self::Xilinx7 => "xilinx7",
            Self::Gowin => "gowin",
        }
    }

    /// The target called `name`, in any case.
    pub fn find(name: &str) -> Option<Self> {
        Self::ALL.iter().copied().find(|target| target.name().eq_ignore_ascii_case(name))
    }

    pub(crate) fn family(self) -> Family {
        match self {
            Self::Ice40Hx8k | Self::Ice40Up5k => Family::Ice40,
            Self::Ecp5_85f => Family::Ecp5,
            Self::Xilinx7 => Family::Xilinx7,
            Self::Gowin => Family::Gowin,
        }
    }

    pub(crate) fn capacity(self) -> Option<Capacity> {
        let (luts, brams, sprams, multipliers) = match self {
            Self::Ice40Hx8k => (7_680, 32, 0, 0),
            Self::Ice40Up5k => (5_280, 30, 4, 8),
            Self::Ecp5_85f => (83_640, 208, 0, 156),
            Self::Xilinx7 | Self::Gowin => return None,
        };
        Some(Capacity { luts, brams, sprams, multipliers })
    }

    /// nextpnr's arguments for the device, in its largest common package.
    pub(crate) fn device(self) -> &'static [&'static str] {
        match self {
            Self::Ice40Hx8k => &["--hx8k", "--package", "ct256"],
            Self::Ice40Up5k => &["--up5k", "--package", "sg48"],
            Self::Ecp5_85f => &["--85k", "--package", "CABGA381", "--speed", "8"],
            Self::Xilinx7 | Self::Gowin => &[],
        }
    }
}

impl Family {
    /// Yosys's stock flow, so that the figures are those that a user's own run gives.
    pub fn synth_command(self) -> &'static str {
        match self {
            Self::Ice40 => "synth_ice40",
            Self::Ecp5 => "synth_ecp5",
            Self::Xilinx7 => "synth_xilinx -flatten",
            Self::Gowin => "synth_gowin",
        }
    }
}

impl std::fmt::Display for Target {
    fn fmt(&self, f: &mut std::fmt::Formatter<'_>) -> std::fmt::Result {
        f.write_str(self.name())
    }
}
